import json

import pytest

from bot.cli import main


@pytest.fixture
def run(tmp_path, capsys):
    def read(text, *flags):
        (tmp_path / "till.csv").write_text(text)
        return main(["read", str(tmp_path / "till.csv"), *flags]), capsys.readouterr()

    return read


def test_a_reading_as_json(run):
    code, printed = run("When,Total\n2027-01-13 09:00,5.25\n2027-01-14 09:00,1", "--json")
    facts = {"kind": "sales", "rows": 2, "total": 6.25, "first": "2027-01-13", "last": "2027-01-14"}
    assert code == 0
    assert json.loads(printed.out).items() >= facts.items()


def test_a_choice_names_the_flag_that_settles_it(run):
    text = "When,Food sales,Drink sales\n01/02/2027 09:00,5,7"
    code, printed = run(text)
    assert code == 2
    assert "--date-order dmy for 1 Feb 2027" in printed.err
    assert "--amount 'Drink sales'" in run(text, "--date-order", "dmy")[1].err
    code, printed = run(text, "--date-order", "dmy", "--amount", "Drink sales")
    assert code == 0
    assert {"total           7", "first           2027-02-01"} <= set(printed.out.splitlines())


def test_bad_input(run):
    code, printed = run("%PDF-1.7", "--json")
    assert (code, json.loads(printed.out)["status"]) == (2, "invalid")
    assert "Asia/Seoul" in run("a", "--timezone", "Nowhere")[1].err
