"""Keys made afresh, a time-stamp server on loopback, and one small report that the tests share."""

import threading
from datetime import UTC, datetime, timedelta
from functools import cached_property
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest
from asn1crypto import keys as asn1_keys
from asn1crypto import tsp
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from pyhanko.sign.timestamps import DummyTimeStamper

import checker
from checker.report import archival_pdf, pdf
from checker.signing import recompute
from checker.signing.sign import sign_report

PASSWORD = "trial pässword"
# The smallest report there is: one footing, without its workings.
DESIGN = """\
format: 1
project: {title: Yard}
standard: din-1054
soils:
  sand: {group: SE, gamma: 18, phi: 32.5, Es: 60 MPa}
profiles:
  BH1: {layers: [{soil: sand, bottom: 30}]}
elements:
  - {id: F1, type: footing, profile: BH1, width: 2, length: 2, depth: 1, loads: [{name: dead, kind: permanent, V: 500}]}
"""


class Authority:
    def __init__(self, folder, name):
        self.folder, self.key, self.name = folder, ec.generate_private_key(ec.SECP256R1()), self._named(name)
        self.certificate = self._certificate(self.name, self.key, (-400, 400), x509.BasicConstraints(True, None))
        self.root = folder / f"{name}.pem"
        self.root.write_bytes(self.certificate.public_bytes(Encoding.PEM))

    def _named(self, name):
        return x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])

    def _certificate(self, subject, key, days, extension):
        start, end = (datetime.now(UTC) + timedelta(days=day) for day in days)
        builder = x509.CertificateBuilder(self.name, subject, key.public_key(), x509.random_serial_number(), start, end)
        return builder.add_extension(extension, critical=True).sign(self.key, hashes.SHA256())

    def issue(self, name, days=(-1, 1), key=None):
        """A PKCS#12 file, valid between these days from now."""
        key = key or ec.generate_private_key(ec.SECP256R1())
        certificate = self._certificate(self._named(name), key, days, x509.BasicConstraints(False, None))
        locked = serialization.BestAvailableEncryption(PASSWORD.encode())
        path = self.folder / f"{certificate.serial_number}.p12"
        path.write_bytes(pkcs12.serialize_key_and_certificates(b"key", key, certificate, [self.certificate], locked))
        return path

    @cached_property
    def _clock_key(self):
        return rsa.generate_private_key(65537, 2048)

    def stamper(self, moment=None, purpose=x509.ExtendedKeyUsageOID.TIME_STAMPING):
        key = self._clock_key
        certificate = self._certificate(self._named("Clock"), key, (-300, 300), x509.ExtendedKeyUsage([purpose]))
        private = key.private_bytes(Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
        public = asn1_x509.Certificate.load(certificate.public_bytes(Encoding.DER))
        return DummyTimeStamper(public, asn1_keys.PrivateKeyInfo.load(private), fixed_dt=moment)


@pytest.fixture(scope="package")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    office = Authority(folder, "Office root")
    names = {"designer": "Design office Łódź", "checker": "Checking office", "approver": "Approving office"}
    issued = {role: office.issue(name) for role, name in names.items()}
    return SimpleNamespace(office=office, stranger=Authority(folder, "Other root"), password=PASSWORD, **issued)


@pytest.fixture(scope="package", autouse=True)
def each_page_laid_out_once():
    """Layout takes seconds and depends on the HTML alone. A test in another process shows that it does."""
    done, laid_out = {}, {}

    def lay_out(html, target):
        if html not in laid_out:
            laid_out[html] = pdf.lay_out(html, target)
        return laid_out[html]

    def remembering(result, language, date, target, *, all_workings=False, archive=None):
        html = archival_pdf.render_html(result, language, date=date, all_workings=all_workings)
        key = html, tuple(archive.attachments().items())
        if key not in done:
            done[key] = archival_pdf.archival_pdf(
                result, language, date, target, all_workings=all_workings, archive=archive
            )
        return done[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(archival_pdf, "lay_out", lay_out)
        patch.setattr(recompute, "archival_pdf", remembering)
        yield


@pytest.fixture(scope="package")
def shared(tmp_path_factory, keys):
    """The report as written, as the designer signed it, and as both did."""
    folder = tmp_path_factory.mktemp("report")
    (folder / "yard.yaml").write_text(DESIGN, "utf-8")
    result = checker.check(checker.load(folder / "yard.yaml"), steps=False, figures=False)
    checker.write_report(result, report := folder / "yard.pdf")
    stages = {"unsigned": report.read_bytes()}
    for role, stage in (("designer", "half"), ("checker", "signed")):
        sign_report(report, role, getattr(keys, role), PASSWORD, None)
        stages[stage] = report.read_bytes()
    return SimpleNamespace(result=result, design=folder / "yard.yaml", **stages)


@pytest.fixture
def report(tmp_path):
    return tmp_path / "report.pdf"


@pytest.fixture
def verify(geocheck, keys, report):
    def run(pdf, *options, trust=keys.office.root):
        report.write_bytes(pdf)
        return geocheck("verify", report, "--trust", trust, *options)

    return run


@pytest.fixture
def sign(geocheck, keys, report, monkeypatch):
    """Signs `report`, which it first fills with the `pdf` if there is one."""

    def run(pdf, role, *options, key=None, password=PASSWORD):
        if pdf is not None:
            report.write_bytes(pdf)
        monkeypatch.setenv("GEOCHECK_KEY_PASSWORD", password)
        return geocheck("sign", report, "--role", role, "--key", key or getattr(keys, role), *options)

    return run


@pytest.fixture
def clock(keys, monkeypatch):
    """The address of an RFC 3161 server. Any other path on it gives an error."""
    stamper = keys.office.stamper()
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            if self.path != "/stamp":
                self.send_error(503)
                return
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(stamper.request_tsa_response(request).dump())

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/stamp"
        server.shutdown()
