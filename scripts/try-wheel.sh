#!/usr/bin/env bash
# Tries the built wheel as a new user would: in a fresh environment, away from the checkout, and with two plugins.
# The argument is a Python that has pip.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
python=$("${1:-python3}" -c "import sys; print(sys.executable)")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH
export PIP_DISABLE_PIP_VERSION_CHECK=1

step() { echo "wheel-test, ${SECONDS} s: $1"; }
# One pip serves every environment, and only what is imported gets compiled. Both save much of the time.
install() { "$python" -m pip --python env/bin/python install --quiet --no-compile "$@"; }
expect() {
    local pdf=$1 text
    text=$(pdftotext "$pdf" - | tr -s '[:space:]' ' ')
    for words in "${@:2}"; do
        grep -qF -- "$words" <<<"$text" || { echo "$pdf lacks '$words'" >&2; exit 1; }
    done
}

step "build and install the wheel"
"$python" -m venv --without-pip env
"$python" -m pip wheel --quiet --no-deps --wheel-dir dist "$checkout"
install dist/geocheck-*.whl

step "check the starter, with nothing but the wheel and its dependencies"
env/bin/geocheck init project
env/bin/geocheck check project/submission.yaml --report starter.pdf | tail -n 1
expect starter.pdf bearing.drained

step "install the scaffold and geocheck-vibration"
env/bin/geocheck new-plugin trial >/dev/null
cp -R "$checkout/examples/geocheck-vibration" .
install pytest hatchling
install --no-build-isolation --no-index ./geocheck-trial ./geocheck-vibration

step "run their tests, and find their rules in a report"
env/bin/pytest -q geocheck-trial geocheck-vibration >tests.log 2>&1 &
tests=$!
checked=0
env/bin/geocheck check geocheck-vibration/compressors.yaml --report plugins.pdf >check.log || checked=$?
wait "$tests" || { cat tests.log; exit 1; }
tail -n 1 tests.log
[ "$checked" = 0 ] || { cat check.log; exit 1; }
expect plugins.pdf trial.pressure "trial 0.1.0" "vibration 0.1.0" vibration.resonance vibration.amplitude \
    vibration.pressure "Resonance curve"
step "done"
