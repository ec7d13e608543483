import csv
import io
import json
from pathlib import Path

import pytest

import checker

HERE = Path(__file__).parent
SITE = (HERE / "site4.ags").read_text("utf-8")
SAND, CLAY = "BH1 0.00-3.00", "BH1 3.00-9.00"


@pytest.fixture
def imported(tmp_path):
    def read(content=SITE, **options):
        (tmp_path / "site.ags").write_bytes(content.encode() if isinstance(content, str) else content)
        return checker.import_ags(tmp_path / "site.ags", **options)

    return read


def notes(result):
    return "\n".join(f"{note.line}: {note.message}" for note in result.notes)


def samples(result, soil):
    listed = result.submission.soils[soil].samples
    return {s.id: s.model_dump(exclude_unset=True, exclude={"id", "depth"}) for s in listed}


def layers(result, hole="BH1"):
    return [(layer.soil, layer.bottom) for layer in result.submission.profiles[hole].layers]


def test_holes_give_profiles_and_text_stays_as_written(imported):
    result = imported()
    assert layers(result) == [(SAND, 3), (CLAY, 9)]
    assert (result.submission.project.title, result.submission.project.number) == (
        'Invented site "B", Südfeld: #2',
        "007",
    )
    assert result.submission.soils[SAND].description == 'Brown SAND, cut by a 6" drain'
    assert result.submission.soils[CLAY].description == 'Stiff grey CLAY with a 2" band of silt'
    assert "skipped: DP1 has no strata" in notes(result)
    assert "skipped: the group ISPT" in notes(result)
    assert "skipped: headings that are not imported: WSTD_NMIN" in notes(result)


def test_every_result_is_kept_with_its_sample(imported):
    result = imported()
    assert samples(result, SAND) == {
        "BH1 1.00 B1": {
            "description": "shear box: remoulded",
            "grading": ((0.063, 2), (0.2, 10), (0.6, 60), (2, 100)),
            "shear_box": ({"sigma": 50, "tau": 33}, {"sigma": 100, "tau": 65}),
        },
        "BH1 2.00 B2": {"non_plastic": True, "grading": ((0.063, 25), (2, 100))},
    }
    assert samples(result, CLAY) == {
        "BH1 3.00 D4": {
            "description": "grading of BH1 3.00 B3",
            **{"wL": 45, "wP": 20, "w": 24.5, "grading": ((0.002, 30), (0.063, 85), (2, 100))},
        },
        "BH1 3.00 D4 (2)": {"w": 21},
        "BH1 5.00 U5": {
            "oedometer": {"e0": 0.7, "void_ratio": ((100, 0.68), (200, 0.65), (100, 0.655))},
            "triaxial": ({"kind": "UU", "sigma_3": 100, "deviator": 180},),
        },
        "BH1 7.00 U6": {"triaxial": ({"kind": "CU", "sigma_3": 400, "deviator": 130, "u": 330},)},
    }
    assert samples(result, "BH2 0.00-4.00") == {"BH2 1.00 U1": {"reported": ({"phi": 26, "c": 4},)}}


def test_no_design_value_is_invented(imported):
    result = imported()
    assert all(soil.model_fields_set <= {"description", "samples"} for soil in result.submission.soils.values())
    assert not any(profile.rigid_base for profile in result.submission.profiles.values())
    assert result.yaml.count("TO GIVE: gamma") == 3


def test_the_printed_file_checks_and_the_worst_sample_decides_the_frost_class(geocheck, tmp_path):
    done = geocheck("import", HERE / "site4.ags")
    assert done.code == 0
    assert "site4.ags:13: skipped: DP1" in done.err
    (tmp_path / "ground.yaml").write_text(done.out, "utf-8")
    findings = json.loads(geocheck("check", tmp_path / "ground.yaml", "--format", "json").out)["findings"]
    of_sand = [finding for finding in findings if finding["element"] == SAND]
    assert {"SE", "SU*"} <= {f["values"].get("group") for f in of_sand if f["rule"] == "soil.class"}
    assert [f["values"]["class"] for f in of_sand if f["rule"] == "frost.class"] == ["F3"]


def test_a_footing_on_imported_ground_does_not_pass_without_design_values(imported, tmp_path):
    (tmp_path / "ground.yaml").write_text(imported().yaml, "utf-8")
    pad = "{id: F, type: footing, profile: BH1, width: 1, length: 1, depth: 1, loads: [{kind: permanent, V: 50}]}"
    text = f"format: 1\nproject: {{title: Job}}\nstandard: din-1054\ninclude: ground.yaml\nelements: [{pad}]"
    (tmp_path / "job.yaml").write_text(text)
    result = checker.check(checker.load(tmp_path / "job.yaml"))
    assert {finding.status for finding in result.findings if finding.rule == "bearing.drained"} == {"not_checked"}


def test_the_highest_water_is_taken_and_a_hole_without_any_is_marked(imported):
    result = imported()
    assert [profile.water_depth for profile in result.submission.profiles.values()] == [1.9, None]
    assert "BH2 has no water reading" in notes(result)
    assert "TO GIVE: water_depth" in result.yaml


MOND = '"GROUP","MOND"\n"HEADING","LOCA_ID","MOND_TYPE","MOND_RDNG","MOND_UNIT"\n"DATA",'
PTIM = '"GROUP","PTIM"\n"HEADING","LOCA_ID","PTIM_WAT"\n"UNIT","","m"\n"DATA",'
WSTG = '"GROUP","WSTG"\n"HEADING","LOCA_ID","WSTG_DPTH","WSTG_REM"\n"UNIT","","m",""\n"DATA",'


@pytest.mark.parametrize(
    ("more", "depths", "words"),
    [
        (MOND + '"BH1","WDEP","1200","mm"', [1.2, None], ""),
        (MOND + '"BH1","WDEP","-0.4","m"', [-0.4, None], "a head above the ground"),
        (MOND + '"BH1","HEAD","0.5","m"', [1.9, None], "only WDEP"),
        (PTIM + '"BH1","0.50"', [0.5, None], "the highest other reading: 1.90 m"),
        (PTIM + '"BH2","0.50"', [1.9, 0.5], "the highest other reading: none"),
        (PTIM + '"BH1","2.50"', [1.9, None], ""),
        (PTIM + '"BH2","TIDAL"', [1.9, None], "BH2: the log remarks 'TIDAL'"),
        (WSTG + '"BH2","","Seepage at the base"', [1.9, None], "BH2: the log remarks 'Seepage at the base'"),
        (WSTG + '"BH1","4.00","Fast. Seepage from 0.6m"', [1.9, None], "BH1: the log remarks 'Seepage from 0.6m'"),
        (WSTG + '"BH2","0.00","Dry at first, then seepage"', [1.9, 0], "water at 0.00 m is taken"),
        (WSTG + '"BH2","0.00",""', [1.9, 0], "water at 0.00 m is taken"),
        (WSTG + '"BH2","0.00","No groundwater encountered"', [1.9, None], "is remarked"),
    ],
)
def test_other_water_readings_count_or_are_listed(imported, more, depths, words):
    result = imported(SITE + more)
    assert [profile.water_depth for profile in result.submission.profiles.values()] == depths
    assert words in notes(result)


@pytest.mark.parametrize(
    ("top", "expected", "words"),
    [
        ("3.50", [(SAND, 3), ("BH1 3.00-3.50 not logged", 3.5), ("BH1 3.50-9.00", 9)], "19: check: gap"),
        ("2.50", [("BH1 0.00-2.50", 2.5), ("BH1 2.50-3.00 logged twice", 3), (CLAY, 9)], "overlap: lines 19 and 21"),
        ("9.50", [(SAND, 3)], "19: skipped: BH1: no stratum can reach from 9.5 m to 9 m"),
    ],
)
def test_gaps_and_overlaps_are_listed_and_not_mended(imported, top, expected, words):
    result = imported(SITE.replace('"9.00","3.00"', f'"9.00","{top}"'))
    assert layers(result) == expected
    assert words in notes(result)


@pytest.mark.parametrize(
    ("good", "bad", "key", "words"),
    [
        ('"45","20"', '"20","45"', "wL", "a plastic limit of 45 % cannot go with"),
        ('"45","20"', '"45","","20"', "wL", "7 fields for 6 headings"),
        ('"45","20"', '"45"', "wL", "5 fields for 6 headings"),
        ('"45","20"', '"45","2', "wL", "no whole row"),
        ('"45","20"', '">45","20"', "wL", "'>45', which is no plain number"),
        ('"0.0630","85"', '"0.0630","101"', "grading", "the grading of BH1 3.00 B3"),
        ('"kPa",""\n', '"furlong",""\n', "oedometer", "CONS_INCF has the unit 'furlong'"),
        ('"5","U","2","","200"', '"5","U","1","","200"', "oedometer", "numbered in order"),
        ('"5.00","5","U"', '"15.00","5","U"', "oedometer", "has no stratum at 15.00 m"),
    ],
)
def test_a_result_that_cannot_be_trusted_is_skipped_with_its_cause(imported, good, bad, key, words):
    result = imported(SITE.replace(good, bad).replace('"DATA","BH1","3.00","3","B","2","0.00200","30"\n', ""))
    assert not any(key in sample for sample in samples(result, CLAY).values())
    assert words in notes(result)


def test_of_two_strengths_that_disagree_the_lower_is_taken(imported):
    result = imported(SITE.replace('"100","180",""', '"100","180","45"'))
    assert samples(result, CLAY)["BH1 5.00 U5"]["reported"] == ({"cu": 45},)
    assert "is not half of the deviator" in notes(result)


@pytest.mark.parametrize(
    ("good", "slip", "soil", "sample", "reported"),
    [
        ('"400","130"', '"400","1300"', CLAY, "BH1 7.00 U6", {"phi": 27, "c": 5}),
        ('"0.10","65.0"', '"0.10","650"', SAND, "BH1 1.00 B1", {"phi": 33, "c": 0}),
    ],
)
def test_readings_far_above_the_laboratorys_envelope_give_way_to_it(imported, good, slip, soil, sample, reported):
    result = imported(SITE.replace(good, slip))
    values = samples(result, soil)[sample]
    assert values["reported"] == (reported,)
    assert not values.keys() & {"triaxial", "shear_box"}
    assert "is far above the" in notes(result)


def frost_class(result, soil):
    findings = checker.check(result.submission).findings
    return next(f.values["class"] for f in findings if (f.element, f.rule) == (soil, "frost.class"))


SILTY = '"DATA","BH1","2.00","2","B","1","0.0630","25"\n'


def test_a_curve_that_falls_a_little_at_the_finest_sieve_still_decides_the_frost_class(imported):
    result = imported(SITE.replace(SILTY, SILTY + '"DATA","BH1","2.00","2","B","1","0.0500","27"\n'))
    assert samples(result, SAND)["BH1 2.00 B2"]["grading"] == ((0.05, 27), (0.063, 27), (2, 100))
    assert frost_class(result, SAND) == "F3"
    assert "falls by 2 %" in notes(result)


def test_a_soil_says_that_results_of_it_were_skipped(imported):
    assert "# CHECK" not in imported().yaml
    text = imported(SITE.replace(SILTY, SILTY + '"DATA","BH1","2.00","2","B","1","0.0500","72"\n')).yaml
    assert "the least favourable. Lines: 45\n" in text[text.index(SAND) : text.index(CLAY)]


def test_fractions_stand_in_for_a_missing_curve(imported):
    grag = """"GROUP","GRAG"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","SAMP_TYPE","GRAG_GRAV","GRAG_SAND","GRAG_SILT","GRAG_CLAY"
"UNIT","","m","","","%","%","%","%"
"DATA","BH1","1.00","1","B","0","98","2",""
"DATA","BH2","2.00","2","B","11","50","30","10"
"""
    result = imported(SITE + grag)
    assert samples(result, SAND) == samples(imported(), SAND)
    curve = samples(result, "BH2 0.00-4.00")["BH2 2.00 B2"]["grading"]
    assert curve == ((0.002, 10), (0.063, 40), (2, 90), (63, 100))


@pytest.mark.parametrize(
    ("good", "changed", "words"),
    [
        ("Firm grey CLAY", "VOID: old culvert", "a void is logged in BH2 from 0.00 m to 4.00 m"),
        ('"BH2","12.10"', '"BH2","-6.00"', "BH2 begins at a level of -6.00 m"),
        ('"SHBG_PCOH","SHBG_PHI"', '"SHBG_RCOH","SHBG_RPHI"', "BH2: a residual angle of 26°"),
    ],
)
def test_what_no_key_can_hold_is_pointed_out(imported, good, changed, words):
    assert f"check: {words}" in notes(imported(SITE.replace(good, changed)))


def test_limits_of_only_a_part_of_the_sample_say_so(imported):
    llpl = (
        '"GROUP","LLPL"\n"HEADING","LOCA_ID","SAMP_TOP","LLPL_LL","LLPL_PL","LLPL_425"\n"DATA","BH2","2","40","20","60"'
    )
    description = samples(imported(SITE + llpl), "BH2 0.00-4.00")["BH2 2.00"]["description"]
    assert description == "limits of the 60 % finer than 0.425 mm"


def through_a_spreadsheet(text):
    rows = csv.reader(io.StringIO(text.replace('"B", Süd', '""B"", Süd').replace('6" ', '6"" ')))
    saved = io.StringIO()
    csv.writer(saved, delimiter=";").writerows(row + [""] * (12 - len(row)) for row in rows)
    return saved.getvalue().replace("24.5", "24,5")


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode("cp1252"),
        lambda text: text.replace('"\n', '"  \n').replace('","', '", "'),
        lambda text: text.replace('"DATA"', '"Data"').replace("GEOL_TOP", "geol_top"),
        through_a_spreadsheet,
    ],
)
def test_a_file_as_people_save_it_gives_the_same(imported, saved):
    assert imported(saved(SITE)).submission.model_dump() == imported().submission.model_dump()


def test_strata_of_one_geology_can_share_a_soil(imported):
    result = imported(by_geology=True)
    assert (layers(result), layers(result, "BH2")) == ([("RIVER", 3), ("TILL", 9)], [("TILL", 4)])
    assert len(samples(result, "TILL")) == 5


def test_ags_3_with_continued_rows():
    result = checker.import_ags(HERE / "site3.ags")
    soil = "1 0.00-12.50"
    assert (layers(result, "1"), result.submission.profiles["1"].water_depth) == ([(soil, 12.5)], 4.2)
    assert result.submission.soils[soil].description == "Firm brown sandy CLAY with gravel"
    assert samples(result, soil) == {
        "1 1.20 U5": {"wL": 40, "wP": 18, "w": 19, "grading": ((0.063, 70), (2, 100)), "vane": ({"cu": 85},)},
        "1 3.00 U6": {"triaxial": ({"kind": "UU", "sigma_3": 50, "deviator": 150},)},
        "1 5.00 U7": {"triaxial": ({"kind": "D", "sigma_3": 350, "deviator": 95, "u": 300},)},
    }
    for words in ("assumed, not measured", "'>140'", "only repeat another: 1", "weakest stage"):
        assert words in notes(result)


@pytest.mark.parametrize(
    ("content", "words"), [("a,b\n1,2", "is not an AGS file"), (SITE.partition('"GROUP","GEOL"')[0], "has no strata")]
)
def test_a_file_with_no_ground_is_refused_and_nothing_is_printed(geocheck, tmp_path, content, words):
    (tmp_path / "site.ags").write_text(content, "utf-8")
    done = geocheck("import", tmp_path / "site.ags")
    assert (done.code, done.out) == (2, "")
    assert words in done.err


def test_what_is_printed_during_a_failed_import_stays_out_of_the_results(geocheck, tmp_path, monkeypatch):
    monkeypatch.setattr("checker.library.rule_set", lambda name: print("Loading"))
    run = geocheck("import", tmp_path / "absent.ags")
    assert (run.code, run.out, "Loading" in run.err) == (2, "", True)
