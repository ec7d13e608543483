import datetime
import io
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from checker.reading import limits

GROUND = """\
format: 1
project: {title: Job}
standard: uk-na
soils: {sand: {gamma: 18, phi: 30}}
profiles: {P: {layers: [{soil: sand, bottom: 15}]}}
"""
PADS = """\
id,profile,width [m],length [cm],depth [m]
Süd,P,2.5,300,1
7,P,2,200,1.2
"""
LOADS = """\
element,name,kind,V [kN],M_width [kNm]
Süd,dead,permanent,900.5,-40
Süd,live,variable,1200,
7,dead,permanent,300,0
"""
BY_HAND = """\
elements:
  - {id: Süd, type: footing, profile: P, width: 2.5, length: 3, depth: 1,
     loads: [{name: dead, kind: permanent, V: 900.5, M_width: -40}, {name: live, kind: variable, V: 1200}]}
  - {id: 7, type: footing, profile: P, width: 2, length: 2, depth: 1.2, loads: [{name: dead, kind: permanent, V: 300}]}
"""


def job(loads=LOADS, options="", pads=PADS):
    name = "loads.xlsx" if isinstance(loads, Workbook) or loads[:2] == b"PK" else "loads.csv"
    tables = f"tables:\n  - {{file: {name}, holds: loads, {options}}}\n  - {{file: pads.csv, holds: footings}}\n"
    return {"main.yaml": GROUND + tables, "pads.csv": pads, name: loads}


def german(text):
    return text.replace(",", ";").replace(".", ",")


def workbook():
    book = Workbook()
    book.active.title = "Loads"
    for line in LOADS.splitlines():
        book.active.append([float(cell) if cell[-1:].isdigit() else cell or None for cell in line.split(",")])
    return book


def rewritten(book, old, new):
    """As another program would have saved it."""
    saved, changed = io.BytesIO(), io.BytesIO()
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(changed, "w") as target:
        for name in source.namelist():
            target.writestr(
                name, source.read(name).replace(b" />", b"/>").replace(b"<v></v>", b"<v/>").replace(old, new)
            )
    return changed.getvalue()


@pytest.fixture
def expected(project):
    return project({"by-hand.yaml": GROUND + BY_HAND}).model_dump()


SAVED = {
    "clean": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "cp1252 and CRLF": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "decimal commas": german,
    "declared separator": lambda text: "sep=;\n" + german(text),
    "title": lambda text: "Job 2417, issue B\nProfile,P\n\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n,,,,\n\n"),
    "stray spaces": lambda text: text.replace(",", " ,\u00a0"),
    "quotes and spaces": lambda text: text.replace("Süd,", ' "Süd" ,'),
    "letter case": lambda text: text.replace("kind", "KIND").replace("width", "Width").replace("perm", "Perm"),
    "capital units": lambda text: text.replace("[kN", "[KN").replace("m]", "M]"),
    "remarks": lambda text: text.replace("\n", ",see plan\n").replace("see plan", "Remarks", 1),
    "two editors": lambda text: text.encode().replace("ü".encode(), "ü".encode("cp1252"), 1),
    "typographic minus": lambda text: text.replace("-", "−"),
    "round brackets": lambda text: text.replace("[", "(").replace("]", ")"),
    "no brackets": lambda text: text.replace("[", "in ").replace("]", ""),
    "closing separators": lambda text: text.replace("\n", ",\n"),
    "header on each page": lambda text: text.replace("\n7", "\n" + text.partition("\n")[0] + "\n7"),
}


@pytest.mark.parametrize("saved", SAVED)
def test_tables_as_people_save_them_give_what_one_would_write_by_hand(project, expected, saved):
    assert project(job(SAVED[saved](LOADS), pads=SAVED[saved](PADS))).model_dump() == expected


def test_units_may_have_a_row_of_their_own(project):
    loads = "element,kind,V\n,[-],[MN]\nSüd,permanent,0.9\n7,permanent,0.3\n"
    assert project(job(loads)).elements[0].loads[0].V == 900


def test_columns_can_be_renamed_ignored_and_given_defaults(project):
    loads = "Node,Fz (t),Remark\nsüd,100,see plan\n7,50,\nSum,150,\n"
    options = "columns: {Node: element, Fz: V}, ignore: [Remark], defaults: {kind: permanent}, last_row: 3"
    assert [pad.loads[0].V for pad in project(job(loads, options)).elements] == pytest.approx([980.665, 490.3325])


PARTS = "element,name,V,H_width\nSüd,slab,300.4,\nSüd,walls,200.4,10\n"
PERMANENT = "defaults: {kind: permanent, element: 7}"


@pytest.mark.parametrize("row", ["Süd,Total,500.8,10", "Süd,Σ,501,", "Summe,,500.8,10", ",,500.8,10", ",mean,250.4,5"])
def test_a_row_of_sums_is_not_read_as_a_load(refusal, project, row):
    assert "row 4: is the sum or mean of rows above it" in refusal(job(PARTS + row, PERMANENT))
    ended = job(PARTS.replace("Süd,slab", "7,slab") + row, f"{PERMANENT}, last_row: 3")
    assert [len(pad.loads) for pad in project(ended).elements] == [1, 1]


def test_a_load_may_be_called_total(project):
    loads = "element,name,V\nSüd,total,500\n7,total,500\n7,slab,80\n7,total of walls,120"
    assert [load.V for load in project(job(loads, PERMANENT)).elements[1].loads] == [500, 80, 120]


def test_a_load_that_was_inserted_below_the_last_row_is_not_dropped(refusal, project):
    assert "row 4: looks like data, but follows 'last_row'" in refusal(job(LOADS, "last_row: 3"))
    assert len(project(job(LOADS + "\n7,spare,variable,50,", "last_row: 4")).elements[1].loads) == 1


@pytest.mark.parametrize(
    "title", ["All loads in MN", "Lasten [t]", "LOADS IN MN.", '"Units: m, MN"', ",,MN", "Sizes in m and loads in kips"]
)
def test_a_unit_in_the_title_is_not_passed_over(refusal, project, title):
    loads = f"{title}\nelement,kind,V\nSüd,permanent,1.5\n7,permanent,2"
    assert "row 2, column C (V): has no unit, and so would be in kN, but row 1 speaks of" in refusal(job(loads))
    assert project(job(loads.replace(",V", ",V [MN]"))).elements[0].loads[0].V == 1500


@pytest.mark.parametrize("title", ["Loads in kN (Hall T)", "Depot in Ulm,Rev,T", "Project,Depot,Rev,2"])
def test_other_titles_are_passed_over(project, expected, title):
    assert project(job(f"{title}\n{LOADS.replace(' [kN]', '')}")).model_dump() == expected


def test_a_header_may_be_merged_over_two_rows(project, expected):
    book = workbook()
    sheet = book.active
    sheet.insert_rows(1)
    for column in "ABC":
        sheet[f"{column}1"] = sheet[f"{column}2"].value
        sheet.merge_cells(f"{column}1:{column}2")
    sheet["D1"] = "Reactions"
    sheet.merge_cells("D1:E1")
    assert project(job(book)).model_dump() == expected


@pytest.mark.parametrize("word", ["-", "no", "0", "FALSE", "n/a", "yes"])
def test_a_word_for_none_does_not_make_loads_exclusive(refusal, word):
    loads = f"element,kind,V,exclusive\nSüd,variable,500,{word}\nSüd,variable,400,{word}\n7,permanent,300,"
    assert f"row 2, column D (exclusive): '{word}' would be a label" in refusal(job(loads))


def test_millimetres_give_the_very_number_that_metres_do(project):
    pads = "id,profile,width,length,depth [mm]\nSüd,P,2,2,700\n7,P,2,2,1150"
    assert [pad.depth for pad in project(job(pads=pads)).elements] == [0.7, 1.15]


def test_a_bad_table_hides_no_wrong_value_and_causes_no_other_error(refusal):
    files = job(LOADS.replace("900.5", "much"))
    lines = refusal(files | {"main.yaml": files["main.yaml"].replace("phi: 30", "phi: 300")}).splitlines()
    assert [line.partition(": ")[0] for line in lines] == ["/loads.csv:2", "/main.yaml:4"]


def test_a_schedule_may_hold_nested_keys_and_a_load_of_each_kind(project):
    pads = (
        "id,shape,width,depth,x,y,settlement limit [mm],permanent V [kN/m],variable.V [kN/m]\nW,Strip,1,1,3,4,25,90,30"
    )
    tables = "tables: [{file: pads.csv, holds: footings, defaults: {profile: P}}]"
    (strip,) = project({"main.yaml": GROUND + tables, "pads.csv": pads}).elements
    assert (strip.position, strip.settlement.limit) == ((3, 4), 0.025)
    assert [(load.kind, load.V) for load in strip.loads] == [("permanent", 90), ("variable", 30)]


def test_a_load_goes_only_to_its_element_where_an_alias_shares_the_list(project):
    text = GROUND + BY_HAND.partition("  - {id: 7")[0].replace("- {id", "- &pad {id") + "  - {<<: *pad, id: B}\n"
    files = {"main.yaml": text + "tables: [{file: l.csv, holds: loads}]", "l.csv": "id,kind,V\nB,permanent,5"}
    assert [len(pad.loads) for pad in project(files).elements] == [2, 3]


@pytest.mark.parametrize(
    ("good", "bad", "words"),
    [
        ("7,dead", "8,dead", "loads.csv:4: row 4, column A (element): there is no element '8'"),
        ("Süd,live", ",live", "loads.csv:3: row 3, column A (element): is not given"),
        ("variable", "varable", "loads.csv:3: row 3, column C (kind): 'varable' is not a choice here"),
        ("1200", "n/a", "row 3, column D (V [kN]): 'n/a' is not a number"),
        ("1200", "#REF!", "error #REF!"),
        ("1200", "01.05.2024", "not a number"),
        ("1200", "12%", "wrong dimension"),
        ("1200", "", "row 3: gives no force or moment"),
        ("1200", '"1,200"', "may mean 1200 or 1.2"),
        ("1200", "1.200", "may mean 1200"),
        ("1200,", "1200,5,", "row 3: has 6 cells, but the header has 5"),
        ("300,0", "300", "row 4: has 4 cells, but the header has 5"),
        ("Süd,live", 'Süd,"live', "loads.csv:3: row 3: is not valid CSV"),
        ("M_width [kNm]", "Mx", "row 1, column E: unknown header 'Mx'"),
        ("M_width [kNm]", "", "row 2, column E: holds a value, but has no header"),
        ("M_width [kNm]", "v [MN]", "gives the same as column D"),
        ("V [kN]", "V_g", "unknown header 'V_g'"),
        ("1200", "1200-", "'1200-' is not a number"),
        ("V [kN]", "V [m]", "row 1, column D (V [m]): 'm' has the wrong dimension"),
        ("V [kN]", "V [mN]", "not a known unit"),
        ("V [kN]", "V [kN/m]", "row 2, column D (V [kN/m]): has the wrong dimension: it is per metre run"),
        ("element,", "7,snow,variable,50,0\nelement,", "row 1: looks like data"),
        ("7,dead,permanent,300,0\n", "7,dead,permanent,300,0\n" * 2, "row 5: repeats the load at /loads.csv:4"),
        ("7,dead,permanent,300,0\n", "", "pads.csv:3: row 3: 'loads' is missing"),
        (LOADS.partition("\n")[2], "", "has no rows below its header"),
        (LOADS, "\n", "is empty"),
    ],
)
def test_a_mistake_in_a_table_is_named_with_its_cell(refusal, good, bad, words):
    assert words in refusal(job(LOADS.replace(good, bad)))


def test_a_thousands_mark_is_read_only_once_the_decimal_sign_is_declared(project, refusal, expected):
    loads = german(LOADS).replace("1200", "1.200")
    assert "'1.200' may mean 1200 or 1.2" in refusal(job(loads))
    assert project(job(loads, "decimal: comma")).model_dump() == expected
    assert "does not have the decimal sign" in refusal(job(loads, "decimal: point"))
    assert project(job(pads=german(PADS).replace("1,2", "1,200"))).model_dump() == expected


def test_another_code_page_is_refused_and_not_garbled(refusal):
    loads = LOADS.replace("Süd", "Sud").replace("live", "снеговая").encode("cp1251")
    assert "loads.csv:3: 'ñíåãîâàÿ' looks like text in another code page" in refusal(job(loads))


def test_an_error_in_a_default_is_placed_in_the_submission(refusal):
    assert refusal(job(options="defaults: {H_width: 3 m}")).startswith("/main.yaml:7: tables[0].defaults.H_width")


def test_a_table_named_twice_is_refused(refusal):
    files = job()
    files["main.yaml"] += "  - {file: ./loads.csv, holds: loads}\n"
    assert "main.yaml:9: tables[2].file: is read already" in refusal(files)


def test_reading_stops_when_every_row_is_wrong(refusal):
    lines = refusal(job("element,kind,V\n" + "Nord,permanent,1\n" * 500)).splitlines()
    assert len(lines) == limits.PROBLEMS_OF_A_TABLE + 1


def test_a_workbook_gives_what_one_would_write_by_hand(project, expected):
    book = workbook()
    book.active.insert_rows(1, 2)
    book.active.insert_cols(1)
    book.active["B1"] = "Reactions"
    book.active.merge_cells("B1:F1")
    book.active.merge_cells("B4:B5")
    book.create_sheet("Read me", 0).append(["Loads are characteristic."])
    assert project(job(book)).model_dump() == expected


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ({"value": "=D2+1"}, "formula with no stored result"),
        ({"value": "#DIV/0!"}, "holds the error #DIV/0!"),
        ({"value": datetime.date(2024, 5, 1)}, "holds the date or time"),
        ({"value": 0.4, "number_format": "0%"}, "shows 40 %, but its column is in kNm"),
        ({"value": 4, "number_format": '0.0 "MNm"'}, "shows 4 MNm, but its column is in kNm"),
        ({"value": 4000, "number_format": "#,##0,"}, "shows thousands"),
        ({"value": 4, "font": Font(strike=True)}, "is struck out"),
        ({"value": True}, "true or false"),
    ],
)
def test_a_cell_that_shows_no_plain_number_is_refused(refusal, cell, words):
    book = workbook()
    for attribute, value in cell.items():
        setattr(book.active["E3"], attribute, value)
    message = refusal(job(book))
    assert message.startswith("/loads.xlsx:3: sheet 'Loads', row 3, column E (M_width [kNm]): ")
    assert words in message


def test_a_formula_gives_its_stored_result_unless_that_is_a_placeholder(project, refusal, expected):
    book = workbook()
    book.active["D3"] = "=2*600"
    assert project(job(rewritten(book, b"<v/>", b"<v>1200</v>"))).model_dump() == expected
    assert "no stored result" in refusal(job(rewritten(book, b"<v/>", b"<v>0</v>")))


def test_hidden_rows_and_columns_are_read_only_when_asked_for(project, refusal, expected):
    book = workbook()
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["E"].hidden = True
    assert "row 3: is hidden" in refusal(job(book))
    assert "column E (M_width [kNm]): this column is hidden" in refusal(job(book))
    assert project(job(book, "read_hidden: true")).model_dump() == expected


@pytest.mark.parametrize("cells", ["E2:E3", "D3:E3"])
def test_a_merged_number_is_refused(refusal, cells):
    book = workbook()
    book.active.merge_cells(cells)
    assert "is merged" in refusal(job(book))


def test_one_of_several_sheets_must_be_named(project, refusal, expected):
    book = workbook()
    book.create_sheet("Old", 0).append(["element", "kind", "V"])
    assert "Choose from: Old, Loads" in refusal(job(book))
    assert "Did you mean 'Loads'?" in refusal(job(book, "sheet: Lods"))
    assert project(job(book, "sheet: loads")).model_dump() == expected


def test_a_damaged_or_vast_workbook_is_refused(refusal, monkeypatch):
    assert "cannot be read as an XLSX workbook" in refusal(job(b"PK\3\4 and no more"))
    book = workbook()
    book.active["XFD1048576"] = 1
    assert "column XFD: spans more than the limit" in refusal(job(book))
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", 100)
    assert "unzips to more" in refusal(job(workbook()))


def laboratory(**tables):
    named = ", ".join(f"{{file: {holds}.csv, holds: {holds}}}" for holds in tables)
    return {"main.yaml": f"{GROUND}tables: [{named}]", **{f"{holds}.csv": text for holds, text in tables.items()}}


def test_laboratory_readings_go_to_their_soils_and_samples(project):
    soils = project(
        laboratory(
            grading="soil,sample,size [µm],passing [%]\nclay,1,2,31\nclay,2,63,70\nclay,1,63,88\n",
            oedometer="soil,sample,stress [MPa],settlement [mm],height [cm]\nclay,2,0.1,0.4,2\nclay,2,0.2,0.7,2\n",
            shear_box="soil,sigma,tau\nsand,100,60\nsand,200,118\n",
            samples="soil,sample,depth [m],wL [%],wP [%],non plastic\nclay,1,2.5,48,22,no\nclay,2,4,,,yes\n",
            soils="soil,gamma,Cu [kPa],Es [MN/m²]\nclay,19,60,8\nsand,18,,40\n",
        )
    ).soils
    first, second = soils["clay"].samples
    assert (first.wL, first.grading, second.non_plastic) == (48, ((0.002, 31), (0.063, 88)), True)
    assert (second.oedometer.settlement, second.oedometer.height) == (((100, 0.4), (200, 0.7)), 20)
    assert (soils["clay"].cu, soils["sand"].Es, soils["sand"].phi) == (60, 40_000, 30)
    assert [specimen.tau for specimen in soils["sand"].shear_box] == [60, 118]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"grading": "soil,size,passing\nsand,1,50\nsand,2,40"}, "grading.csv:3: row 3: the curve falls"),
        ({"grading": "soil,size,passing\nsand,1,50\nsand,2,140"}, "row 3, column C (passing): 140 % is not plausible"),
        ({"grading": "soil,size,passing\nsand,1,"}, "row 2: is no point of a curve"),
        ({"grading": "soil,size,passing [-]\nsand,1,0.5"}, "needs a unit, such as [%]"),
        ({"grading": "soil,size,passing\nsilt,1,50"}, "there is no soil 'silt'"),
        ({"grading": "soil,sample,size,passing\nsand,A,1,50\nsand,,2,60"}, "column B (sample): is empty"),
        ({"grading": "soil,id,size,passing\nsand,A,1,50"}, "unknown header 'id'"),
        ({"vane": "soil,sample,cu\nsand,B,40", "samples": "soil,id,w\nsand,A,20"}, "there is no sample 'B'"),
        ({"soils": "soil,phi\nsand,35"}, "column B (phi): is given twice, here and at /main.yaml:4"),
        ({"soils": "soil,gamma,Cu\nsand,18,6"}, "unknown header 'Cu'"),
    ],
)
def test_a_mistake_in_laboratory_readings_is_named_with_its_cell(refusal, tables, words):
    assert words in refusal(laboratory(**tables))


def test_a_percentage_cell_in_a_column_of_per_cents_reads_as_it_shows(project):
    book = Workbook()
    book.active.append(["soil", "sample", "w [%]", "wL"])
    book.active.append(["sand", 1, 0.27, 0.48])
    book.active["C2"].number_format = book.active["D2"].number_format = "0.0%"
    files = {"main.yaml": GROUND + "tables: [{file: lab.xlsx, holds: samples}]", "lab.xlsx": book}
    (sample,) = project(files).soils["sand"].samples
    assert (sample.id, sample.w, sample.wL) == ("1", 27, 48)


def test_a_plugins_elements_and_their_readings_come_from_tables(project):
    tables = "tables: [{file: t.csv, holds: elements, type: plate_load_test}, {file: r.csv, holds: plate_load}]"
    steps = [(0.01, 0), (0.08, 1.15), (0.16, 2.09), (0.25, 2.87), (0.33, 3.25), (0.42, 3.8), (0.5, 4.21)]
    rows = [f"T,first,{stress},{mm}" for stress, mm in steps] + [f"T,2,{s},{2.6 + mm / 3:.2f}" for s, mm in steps]
    readings = "element,loading,stress [MN/m²],settlement [mm]\n" + "\n".join(rows)
    (test,) = project({"main.yaml": GROUND + tables, "t.csv": "id,diameter [mm]\nT,300", "r.csv": readings}).elements
    assert (test.diameter, test.first[1], test.second[-1]) == (0.3, (80, 1.15), (500, 4.0))
