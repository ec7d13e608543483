#!/bin/sh
# Installs the Debian packages that the PDF report needs, and any others that are named, or says which are missing.
# Usage: system-packages.sh PYTHON [PACKAGE...]
set -eu
python=$1
shift
packages="libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core fonts-dejavu-extra $*"

if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system. For PDF reports install Pango, HarfBuzz and the DejaVu fonts.${1:+ For the tests: $*}" >&2
    exit 0
fi

missing=""
for package in $packages; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
done
"$python" -c "import ensurepip" 2>/dev/null || missing="$missing python3-venv"
[ -n "$missing" ] || exit 0

if [ "$(id -u)" = 0 ]; then
    apt-get update -qq
    # shellcheck disable=SC2086
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
else
    echo "System packages are missing. Run this, then try again:" >&2
    echo "    sudo apt-get install$missing" >&2
    exit 1
fi
