import io
import os
import re
import subprocess
import sys

import pypdf
import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from PIL import Image

import checker
from checker import library
from checker.signing.embedded import read_archive


def text_of(pdf):
    return " ".join(subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True).stdout.decode().split())


def test_a_report_signed_by_designer_and_checker_verifies(shared, verify):
    run = verify(shared.signed)
    assert run.code == 0
    assert re.search(r"Signed as designer by Design office Łódź, \d{4}-.* UTC .*: valid", run.out)
    assert "Signed as checker by Checking office" in run.out
    assert "Verdict: pass, recomputed from the embedded input." in run.out


def test_poppler_sees_two_valid_signatures(shared, report):
    report.write_bytes(shared.signed)
    seen = subprocess.run(["pdfsig", "-nocert", "-no-ocsp", report], capture_output=True, text=True).stdout
    assert seen.count("Signature is Valid") == seen.count("ETSI.CAdES.detached") == 2
    assert seen.count("- Total document signed") == 1


def test_a_block_says_that_it_is_unsigned_until_its_stamp_fills_it(shared, report):
    for pdf, empty in ((shared.unsigned, 2), (shared.half, 1), (shared.signed, 0)):
        report.write_bytes(pdf)
        text = text_of(report)
        assert text.count("Not signed digitally") == empty
    assert all(words in text for words in ("Designer, signed digitally by", "Design office Łódź"))


def test_the_same_input_and_date_give_the_same_bytes_in_another_process_and_folder(shared, tmp_path):
    (tmp_path / "yard.yaml").write_bytes(shared.design.read_bytes())
    program = (
        "import checker; result = checker.check(checker.load('yard.yaml'), steps=False, figures=False);"
        "checker.write_report(result, 'again.pdf')"
    )
    days = read_archive(shared.unsigned).manifest.date.toordinal() - 719163
    environment = os.environ | {"SOURCE_DATE_EPOCH": str(days * 86400), "PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=environment, check=True)
    assert (tmp_path / "again.pdf").read_bytes() == shared.unsigned


def test_the_report_declares_pdf_a_3b_and_lists_each_attachment_once(shared):
    reader = pypdf.PdfReader(io.BytesIO(shared.signed))
    metadata = reader.root_object["/Metadata"].get_data().decode()
    assert re.search(r"pdfaid:part\W+3", metadata)
    assert re.search(r"pdfaid:conformance\W+B", metadata)
    listed = [each.get_object()["/UF"] for each in reader.root_object["/AF"]]
    assert listed == ["geocheck.json", "result.json", "rule-set.json", "yard.yaml"]


def test_a_wrong_password_leaves_the_report_untouched(shared, sign, report):
    run = sign(shared.unsigned, "designer", password="wrong")
    assert (run.code, report.read_bytes(), list(report.parent.iterdir())) == (2, shared.unsigned, [report])
    assert "the password is wrong" in run.err


@pytest.mark.parametrize(
    ("role", "key", "reason"),
    [
        ("checker", lambda keys: keys.designer, "one key may not sign as both"),
        ("designer", lambda keys: keys.checker, "already signed by the designer"),
        ("approver", lambda keys: keys.approver, "has no block for an approver"),
        ("checker", lambda keys: keys.office.issue("Late", days=(-9, -2)), "its certificate expired on"),
        ("checker", lambda keys: keys.office.root, "no PKCS#12 file"),
    ],
)
def test_a_wrong_call_is_refused_and_changes_nothing(shared, sign, keys, report, role, key, reason):
    run = sign(shared.half, role, key=key(keys))
    assert (run.code, report.read_bytes()) == (2, shared.half)
    assert reason in run.err


def test_a_second_certificate_does_not_make_one_key_two(shared, sign, keys):
    key = ec.generate_private_key(ec.SECP256R1())
    assert sign(shared.unsigned, "checker", key=keys.office.issue("One", key=key)).code == 0
    assert "one key may not sign as both" in sign(None, "designer", key=keys.office.issue("Two", key=key)).err


def test_a_time_stamp_server_vouches_for_the_time(shared, sign, verify, report, clock):
    failed = sign(shared.half, "checker", "--timestamp", f"{clock}/broken")
    assert (failed.code, report.read_bytes()) == (2, shared.half)
    assert sign(None, "checker", "--timestamp", clock).code == 0
    run = verify(report.read_bytes())
    assert run.code == 0
    assert re.search(r"as designer .*\(by the signer's clock\)(.|\n)*as checker .*\(time-stamped\)", run.out)


def test_a_rejection_with_every_option_is_signed_by_three_and_recomputed(shared, sign, verify, report, tmp_path):
    (tmp_path / "art").mkdir()
    Image.new("RGB", (40, 20), "teal").save(tmp_path / "art" / "logo.png")
    project = "title: Hof, approver: The client, firm: {name: Grundbau, logo: art/logo.png, colour: '#ffcc00'}"
    head, ground = shared.design.read_text("utf-8").partition("elements:")[0].split("soils:")
    tables = "include: art/ground.yaml\ntables: [{file: art/loads.csv, holds: loads}]\n"
    pad = "elements: [{id: F1, type: footing, profile: BH1, width: 2, length: 2, depth: 1}]"
    files = {
        "hof.yaml": head.replace("title: Yard", project) + tables + pad,
        "office.yaml": "extends: din-1054\nvalues: {resistances: {GEO-2: {bearing: 1.3}}}",
        "waivers.yaml": "waivers: [{element: F1, rule: bearing.drained, role: checker, reason: No, accepted: 1.01}]",
        "art/ground.yaml": f"soils:{ground}",
        "art/loads.csv": "element;name;kind;V [kN]\r\nF1;dead;permanent;5000\r\n",
    }
    for name, content in files.items():
        (tmp_path / name).write_text(content, "utf-8")
    design, standard, waivers, *_included = (tmp_path / name for name in files)
    result = checker.check(checker.load(design), standard=standard, waivers=waivers, steps=False, figures=False)
    checker.write_report(result, report, lang="de", all_workings=True)
    assert [sign(None, role).code for role in ("checker", "designer")] == [0, 0]
    assert "The approver's signature is missing." in verify(report.read_bytes()).out
    assert "the stamp says that it does not pass" in sign(None, "approver").out
    assert text_of(report).count("Nicht bestanden") == 3

    run = verify(report.read_bytes(), "--extract", out := tmp_path / "out")
    assert run.code == 3
    assert "fully signed and recomputed, but the design does not pass" in run.out
    assert "Easing: Rule set 'office.yaml' sets 'resistances.GEO-2.bearing' to 1.3" in run.out
    assert read_archive(report.read_bytes()).manifest.all_workings
    own = (f"submission/{name}" for name in ("hof.yaml", "art/logo.png", "art/ground.yaml", "art/loads.csv"))
    for path in (*own, "standard/office.yaml", "waivers/waivers.yaml"):
        assert (out / path).read_bytes() == (tmp_path / path.partition("/")[2]).read_bytes()


def test_the_stamp_on_a_pass_says_that_findings_were_waived(shared, sign, report, tmp_path):
    (design := tmp_path / "yard.yaml").write_text(shared.design.read_text("utf-8").replace("V: 500", "V: 2400"))
    waiver = "waivers: [{element: F1, rule: bearing.drained, role: checker, reason: Load test, accepted: 1.1}]"
    (waivers := tmp_path / "waivers.yaml").write_text(waiver)
    checker.write_report(checker.check(checker.load(design), waivers=waivers, steps=False, figures=False), report)
    assert sign(None, "checker").code == 0
    assert "The design passes, with waived findings." in text_of(report)


def test_extracting_overwrites_nothing(shared, verify, tmp_path):
    (tmp_path / "result.json").write_text("mine")
    run = verify(shared.signed, "--extract", tmp_path)
    assert (run.code, (tmp_path / "result.json").read_text()) == (2, "mine")
    assert not (tmp_path / "submission").exists()


def test_diff_compares_a_report_with_a_submission(shared, geocheck, report, tmp_path):
    report.write_bytes(shared.signed)
    assert "No differences." in geocheck("diff", report, shared.design).out
    (tmp_path / "new.yaml").write_text(shared.design.read_text("utf-8").replace("V: 500", "V: 5000"), "utf-8")
    out = geocheck("diff", report, tmp_path / "new.yaml").out
    assert "elements[F1].loads[dead].V: 500 → 5000" in out
    assert "Verdict: pass → fail." in out


def test_what_is_printed_while_recomputing_stays_out_of_the_results(shared, sign, verify, monkeypatch):
    check = library.check
    monkeypatch.setattr(library, "check", lambda *given, **options: print("Trying it") or check(*given, **options))
    for run in (verify(shared.unsigned), sign(None, "approver")):
        assert (run.code > 0, "Trying it" in run.out, "Trying it" in run.err) == (True, False, True)


WITHOUT_PANGO = """
import sys, cffi
from checker.cli import main

def no_library(*arguments):
    raise OSError("cannot load library")

cffi.FFI.dlopen = no_library
for command in sys.argv[1:]:
    sys.argv[1:] = command.split()
    try:
        main()
    except SystemExit as stop:
        print(f"exit {stop.code or 0}")
"""


def test_without_pango_everything_but_the_pdf_works(shared, keys, report, tmp_path):
    report.write_bytes(shared.signed)
    (tmp_path / "yard.yaml").write_bytes(shared.design.read_bytes())
    (tmp_path / "root.pem").write_bytes(keys.office.root.read_bytes())
    codes = {
        "check yard.yaml --format json": "0",
        "check yard.yaml --format junit": "0",
        "check yard.yaml --lang de --report yard.html": "0",
        "diff report.pdf yard.yaml": "0",
        "verify report.pdf --trust root.pem --extract out": "3",
        "check yard.yaml --report yard.pdf": "2",
    }
    program = [sys.executable, "-c", WITHOUT_PANGO, *codes]
    run = subprocess.run(program, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert re.findall(r"^exit (\d)$", run.stdout, re.MULTILINE) == list(codes.values())
    assert "The findings agree, but the pages were not compared" in run.stdout
    assert all(words in run.stderr for words in ("apt-get install", "On Windows (these steps are untried)"))
    assert [(tmp_path / name).exists() for name in ("yard.html", "out/result.json", "yard.pdf")] == [True, True, False]
