"""What `verify` refuses. The altered reports are signed with pyHanko itself, since `sign` would refuse them."""

import hashlib
import io
import json
import socket
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from cryptography.x509 import ExtendedKeyUsageOID
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import PdfSignatureMetadata, SimpleSigner, sign_pdf
from pypdf import PdfWriter

from checker.engine.registry import Registry
from checker.report.archival_pdf import archival_pdf
from checker.report.archive import MANIFEST, RESULT, Archive
from checker.signing import recompute
from checker.signing.embedded import read_archive
from checker.signing.signatures import read_roots
from checker.signing.verification import examine
from checker.translation.language import ENGLISH

WHITE_OUT = b"\n1 1 1 rg 0 0 2000 2000 re f"


@pytest.fixture
def signed(keys):
    def by(pdf, *roles, key=None, stamper=None):
        for role in roles or ("designer", "checker"):
            signer = SimpleSigner.load_pkcs12(key or getattr(keys, role), passphrase=keys.password.encode())
            writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
            pdf = sign_pdf(writer, PdfSignatureMetadata(role), signer, timestamper=stamper).getvalue()
        return pdf

    return by


def written(writer):
    writer.write(out := io.BytesIO())
    return out.getvalue()


def saved_again(pdf, change):
    change(writer := PdfWriter(clone_from=io.BytesIO(pdf)))
    return written(writer)


def with_page_painted_over(pdf):
    """A writer that holds this change as an update, and leaves the earlier bytes alone."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    writer.add_stream_to_page(1, writer.add_object(generic.StreamObject(stream_data=WHITE_OUT)))
    return writer


def paint_over(writer):
    stream = writer.pages[1]["/Contents"]
    stream.set_data(stream.get_data() + WHITE_OUT)


def attach(writer, contents):
    names = writer.root_object["/Names"]["/EmbeddedFiles"]["/Names"]
    for name, specification in zip(names[::2], names[1::2], strict=True):
        if name in contents:
            specification.get_object()["/EF"]["/F"].set_data(contents[name])


def restated(pdf, swapped=None, also=None, **fields):
    """With other attachments or fields, under a manifest whose hashes fit them."""
    manifest, swapped = json.loads(read_archive(pdf).attachments()[MANIFEST]) | fields, swapped or {}
    for member in manifest["files"]:
        if member["attachment"] in swapped:
            member["sha256"] = hashlib.sha256(swapped[member["attachment"]]).hexdigest()

    def change(writer):
        attach(writer, swapped | {MANIFEST: json.dumps(manifest).encode()})
        if also:
            also(writer)

    return saved_again(pdf, change)


def assert_refused(run, reason):
    assert run.code == 1, run.out + run.err
    assert reason in run.out
    assert "REFUSED" in run.out


def test_signatures_from_another_program_are_accepted_and_no_network_is_used(shared, signed, verify, monkeypatch):
    pdf, tried = signed(shared.unsigned), []
    monkeypatch.setattr(socket.socket, "connect", lambda *arguments: tried.append(arguments))
    assert (verify(pdf).code, tried) == (0, [])


def test_a_flipped_byte(shared, verify):
    pdf = bytearray(shared.signed)
    pdf[11] ^= 1  # in the comment that follows the header, where nothing but a signature notices it
    assert_refused(verify(bytes(pdf)), "The designer's signature is broken")


def test_appended_bytes(shared, verify):
    assert_refused(verify(shared.signed + b"% a note\n"), "something was appended after it")


def test_a_last_signature_that_is_cut_off(shared, verify):
    assert shared.signed.startswith(shared.half)
    assert_refused(verify(shared.half), "The checker's signature is missing.")
    assert_refused(verify(shared.signed[:-900]), "cannot be read")


def test_an_unsigned_report(shared, verify):
    assert_refused(verify(shared.unsigned), "The report is unsigned.")


def test_a_missing_role(shared, signed, verify):
    assert_refused(verify(signed(shared.unsigned, "checker")), "The designer's signature is missing.")


def test_one_key_in_both_roles(shared, signed, verify, keys):
    assert_refused(verify(signed(shared.unsigned, key=keys.designer)), "One key has signed as both")


def test_a_page_edited_between_two_signatures(shared, signed, verify):
    pdf = signed(written(with_page_painted_over(shared.half)), "checker")
    assert_refused(verify(pdf), "changed after the designer signed it")


def test_a_page_edited_along_with_the_first_signature(shared, signed, verify, keys):
    signer = SimpleSigner.load_pkcs12(keys.designer, passphrase=keys.password.encode())
    half = sign_pdf(with_page_painted_over(shared.unsigned), PdfSignatureMetadata("designer"), signer).getvalue()
    assert_refused(verify(signed(half, "checker")), "Page 2 does not follow from the input")


def test_a_page_that_was_reworded_before_signing(shared, signed, verify, sign, report):
    archive = read_archive(shared.unsigned)
    flattering = tuple(f.model_copy(update={"utilisation": 0.01}) for f in shared.result.findings)
    result = shared.result.model_copy(update={"findings": flattering})
    pdf = archival_pdf(result, ENGLISH, archive.manifest.date, Path(), archive=archive).pdf
    run = verify(signed(pdf))
    assert_refused(run, "Page 2 does not follow from the input: it reads")
    assert "0.01" in run.out
    assert (sign(pdf, "designer").code, report.read_bytes()) == (1, pdf)


def test_a_font_that_was_altered_before_signing(shared, signed, verify):
    def alter(writer):
        font = next(iter(writer.pages[0]["/Resources"]["/Font"].values())).get_object()
        program = font["/DescendantFonts"][0].get_object()["/FontDescriptor"]["/FontFile2"]
        program.set_data(program.get_data() + b"\0\0\0\0")

    assert_refused(verify(signed(saved_again(shared.unsigned, alter))), "not as geocheck writes it")


def test_a_swapped_attachment(shared, signed, verify):
    swapped = {"yard.yaml": shared.design.read_bytes().replace(b"V: 500", b"V: 900")}
    careless = saved_again(shared.unsigned, lambda writer: attach(writer, swapped))
    assert_refused(verify(signed(careless)), "The attachment 'yard.yaml' was changed")
    assert_refused(verify(signed(restated(shared.unsigned, swapped))), "result does not follow from the input")


def test_an_embedded_result_that_was_reworded(shared, signed, verify):
    result = read_archive(shared.unsigned).files[RESULT].replace(b'"message":"', b'"message":"Approved. ')
    assert_refused(verify(signed(restated(shared.unsigned, {RESULT: result}))), "'result.json' does not follow")


@pytest.mark.parametrize(("old", "new"), [(b'"easings":[]', b'"easings":["none"]'), (b'"din-1054"', b'"uk-na"')])
def test_another_version_does_not_excuse_other_easings_or_another_standard(shared, signed, verify, old, new):
    result = read_archive(shared.unsigned).files[RESULT].replace(old, new, 1)
    run = verify(signed(restated(shared.unsigned, {RESULT: result}, program="0.0.1")), "--text-only")
    assert (run.code, "another standard or other easings" in run.out) == (3, True)


def test_an_attachment_under_a_misleading_name(shared, signed, verify):
    archive = read_archive(shared.unsigned)
    *others, design = archive.manifest.files
    members = (*others, design.model_copy(update={"attachment": "superseded.yaml"}))
    renamed = Archive(archive.manifest.model_copy(update={"files": members}), archive.files)
    pdf = archival_pdf(shared.result, ENGLISH, archive.manifest.date, Path(), archive=renamed).pdf
    assert_refused(verify(signed(pdf)), "files that the report lists are not those of its input")


def test_a_report_that_leaves_out_a_built_in_plugin(shared, signed, verify):
    plugins = [plugin.model_dump() for plugin in shared.result.basis.plugins if plugin.name != "slope"]
    assert_refused(verify(signed(restated(shared.unsigned, plugins=plugins))), "without the built-in plugin 'slope'")


def test_a_version_cannot_carry_a_sentence_onto_the_pages(shared, verify):
    assert_refused(verify(restated(shared.unsigned, program="1.0, approved by the authority")), "version that is none")


def test_an_embedded_path_cannot_leave_the_folder(shared, verify, tmp_path):
    members = [member.model_dump() for member in read_archive(shared.unsigned).manifest.files]
    members[-1]["path"] = "../outside.yaml"
    run = verify(restated(shared.unsigned, files=members, submission="../outside.yaml"), "--extract", tmp_path / "out")
    assert_refused(run, "leads out of its folder")
    assert not (tmp_path / "outside.yaml").exists()


def test_an_untrusted_certificate(shared, verify, keys):
    assert_refused(verify(shared.signed, trust=keys.stranger.root), "The designer's certificate is not trusted")


@pytest.mark.parametrize(
    ("stamper", "code"),
    [
        (lambda keys, then: None, 1),
        (lambda keys, then: keys.office.stamper(then), 0),
        (lambda keys, then: keys.office.stamper(), 1),
        (lambda keys, then: keys.stranger.stamper(then), 1),
        (lambda keys, then: keys.office.stamper(then, purpose=ExtendedKeyUsageOID.CLIENT_AUTH), 1),
    ],
    ids=["no stamp", "stamped in time", "stamped too late", "by a stranger", "by one who is no time-stamp server"],
)
def test_an_expired_certificate_counts_only_as_of_a_trusted_time_stamp(shared, signed, verify, keys, stamper, code):
    key, then = keys.office.issue("Retired", days=(-30, -10)), datetime.now(UTC) - timedelta(days=20)
    run = verify(signed(shared.half, "checker", key=key, stamper=stamper(keys, then)))
    assert (run.code, "The checker's certificate expired on" in run.out) == (code, code == 1)


@pytest.mark.parametrize("content", [b"", b"format: 1\n", None])
def test_a_file_that_is_no_report(verify, content):
    (blank := PdfWriter()).add_blank_page(100, 100)
    assert_refused(verify(written(blank) if content is None else content), "This is no geocheck report")


def test_a_wrong_call_exits_with_2(shared, verify, geocheck, keys, report):
    assert verify(shared.signed, trust=keys.designer).code == 2
    assert geocheck("verify", report).code == 2
    assert geocheck("verify", report.with_name("absent.pdf"), "--trust", keys.office.root).code == 2


def test_a_missing_plugin_is_told_from_a_change(shared, keys):
    found = examine(shared.signed, read_roots([keys.office.root]), Registry())
    assert (found.exit_code, found.changes) == (3, [])
    assert "The plugin 'bearing'" in found.obstacles[0]


def test_another_version_is_named_and_confirms_what_it_reproduces(shared, verify, monkeypatch):
    monkeypatch.setattr(recompute, "__version__", "99.0")
    monkeypatch.setattr("checker.engine.assemble.__version__", "99.0")
    run = verify(shared.signed)
    assert (run.code, "and this is 99.0" in run.out) == (0, True)


def test_other_findings_under_another_version_are_not_called_a_change(shared, signed, verify):
    swapped = {"yard.yaml": shared.design.read_bytes().replace(b"V: 500", b"V: 900")}
    run = verify(signed(restated(shared.unsigned, swapped, program="0.0.1")), "--text-only")
    assert (run.code, "Changed" in run.out) == (3, False)
    assert "Not recomputable: The report was made by geocheck version 0.0.1" in run.out


def test_a_later_format_is_not_called_a_change(shared, signed, verify):
    run = verify(signed(restated(shared.unsigned, format=2)))
    assert (run.code, "needs a later release" in run.out) == (3, True)


def test_naming_another_renderer_does_not_get_a_painted_page_accepted(shared, signed, verify):
    pdf = signed(restated(shared.unsigned, renderer="another", also=paint_over))
    run = verify(pdf)
    assert (run.code, "what the pages show is not confirmed" in run.out) == (3, True)
    eased = verify(pdf, "--text-only")
    assert (eased.code, "what the pages show is not confirmed" in eased.out) == (0, True)


def test_nor_does_it_get_one_signed_unless_the_signer_accepts_equal_text(shared, sign, report):
    pdf = restated(shared.unsigned, renderer="another", also=paint_over)
    run = sign(pdf, "checker")
    assert (run.code, report.read_bytes(), "--text-only" in run.err) == (3, pdf, True)
    eased = sign(pdf, "checker", "--text-only")
    assert (eased.code, "what the pages show is not confirmed" in eased.out) == (0, True)
