import json
from pathlib import Path

import pytest

from bot.cli import main

CASES = Path(__file__).parents[2] / "cases"
OPTIMA = {
    "restaurant-staffing": {"cost": 7657500},
    "restaurant-roster": {"wage_cost": 7417500, "shortfall_hours": 0},
    "night-roster": {"wage_cost": 3746, "shortfall_hours": 0},
    "post-office": {"headcount": 23},
    "half-days-1": {"headcount": 14},
    "half-days-2": {"headcount": 8},
    "half-days-greedy-trap": {"headcount": 3, "heuristic_headcount": 4},
    "three-of-five-weekends": {"headcount": 23, "off_each_weekend": 15, "longest_stretch": 7},
    "convention": {"cost": 76},
    "convention-closed-rooms": {"cost": 9},
    "convention-quarter": {"cost": 578},
    "call-centre": {
        "cost": 10860,
        "cost_by_first_shift": [10860, 11020, 11745, 12065, 11555, 11310, 11195, 10900],
    },
    "maintenance": {"cost": 991200},
    "maintenance-never-shrink": {"cost": 995200},
    "installation": {"cost": 468000},
}


@pytest.fixture
def solve(capsys, tmp_path):
    def run(content, *flags):
        (path := tmp_path / "problem.json").write_bytes(content)
        code = main(["solve", str(path), *flags])
        return code, *capsys.readouterr()

    return run


def case(name, **changes):
    return json.dumps(json.loads((CASES / f"{name}.json").read_text()) | changes).encode()


@pytest.mark.parametrize("name", OPTIMA)
def test_each_case_gives_its_proved_optimum(solve, name):
    code, printed, _ = solve(case(name), "--json")

    result = json.loads(printed)
    assert (code, result["status"]) == (0, "optimal")
    assert {field: result[field] for field in OPTIMA[name]} == OPTIMA[name]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("restaurant-staffing", "7,657,500 a week"),
        ("night-roster", "wages 3,746"),
        ("half-days-2", "8 people"),
        ("convention", "cost 76"),
        ("call-centre", "10,860 a week"),
        ("installation", "468,000 a year"),
    ],
)
def test_without_json_the_result_is_for_reading(solve, name, words):
    assert words in solve(case(name))[1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_is_read(solve, encoding):
    assert solve(case("restaurant-staffing").decode().encode(encoding))[0] == 0


def test_no_plan_exits_1_with_the_reason(solve):
    problem = json.loads(case("night-roster"))
    pin = {"employee": problem["staff"][0]["name"], "date": problem["start"]}
    pins = [pin, pin | {"shift": problem["shifts"][0]["name"]}]

    code, printed, _ = solve(case("night-roster", pins=pins), "--json")

    assert code == 1
    assert pin["employee"] in json.loads(printed)["reason"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b'{"model": "roster",}', "not valid JSON at line 1"),
        (b"[]", '"model" is missing'),
        (b"\x89PNG\r\n\x1a\n\xff", "not UTF-8"),
        (b"[" * 100_000, "nested too deeply"),
        (case("night-roster", colour="red"), "colour is not a known field"),
        (case("night-roster", staff=[{"name": "Ana", "wage": -1}]), "staff[0].wage"),
        (case("night-roster", shifts=[{"name": "A", "start": "25:00", "end": "9:00"}]), "25:00"),
    ],
    ids=range(8),
)
def test_bad_input_exits_2_with_one_sentence(solve, content, cause):
    code, printed, complaint = solve(content)

    assert (code, printed, complaint.count("\n")) == (2, "", 1)
    assert cause in complaint


def test_a_missing_file_is_named(capsys):
    assert main(["solve", "nowhere.json"]) == 2
    assert "nowhere.json: No such file" in capsys.readouterr().err


def test_a_whole_number_may_be_written_with_a_point(solve):
    fields = json.loads((CASES / "post-office.json").read_text())
    fields["need"] = [float(people) for people in fields["need"]]

    assert json.loads(solve(json.dumps(fields).encode(), "--json")[1])["headcount"] == 23
