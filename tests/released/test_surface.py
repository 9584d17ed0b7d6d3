"""What has been released keeps working. Lines are added to surface.txt, and never taken out."""

import json
import re
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

import solver
from bot.settings import Settings
from tests.released import surface

ROOT = Path(__file__).parents[2]
CASES = sorted((ROOT / "tests" / "cases").glob("*.json"))


def test_nothing_released_has_gone():
    present = surface.present()
    missing = {line for line in surface.released() - present if not line.startswith("typed ")}

    # A field may stop being required. An example may leave the manual, and is then still typed.
    assert {line.removesuffix(" required") for line in missing} - present == set()


def test_all_that_is_public_is_recorded():
    assert surface.present() - surface.released() == set(), "Run make surface."


def test_the_published_schemas_are_current():
    published = {file.stem: json.loads(file.read_bytes()) for file in surface.SCHEMAS.iterdir()}

    assert published == surface.schemas(), "Run make surface."


def test_the_manual_lists_every_command_flag_and_setting():
    manual = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"[-/]*\w[\w-]*", manual))
    named = ("chat ", "setting ", "rotabot ")
    words = {word for line in surface.present() if line.startswith(named) for word in line.split()}

    assert words - listed == set()


def test_the_example_settings_name_them_all():
    named = re.findall(r"^(?:# )?([A-Z_]+)=", (ROOT / ".env.example").read_text(), re.MULTILINE)

    assert sorted(named) == sorted(name.upper() for name in Settings.model_fields)


@pytest.mark.parametrize("file", CASES, ids=lambda file: file.stem)
def test_each_case_fits_its_schema_until_a_field_is_misspelt(file):
    document = json.loads(file.read_bytes())
    schema = Draft202012Validator(solver.problem_schema(document["model"]))

    schema.validate(document)
    assert not schema.is_valid(document | {"modle": 1})


def test_a_problem_is_read_from_bytes_text_or_fields():
    file = ROOT / "tests" / "cases" / "night-roster.json"
    fields = json.loads(file.read_bytes(), parse_float=Decimal)
    fields["start"] = date.fromisoformat(fields["start"])

    problem = solver.read_problem(file.read_bytes())

    assert solver.read_problem(file.read_text(encoding="utf-8")) == problem
    assert solver.read_problem(fields) == problem


def test_an_unknown_model_has_no_schema():
    with pytest.raises(solver.DocumentError, match="'rota'; it must be one of call_centre"):
        solver.problem_schema("rota")
