"""The manual's examples work, and its links lead somewhere."""

import json
import re

import pytest
from jsonschema import validate

import solver
from solver.documents import MODELS
from tests.released.manual import PAGES, ROOT, blocks

DOCUMENTS = [
    document
    for page in PAGES
    for document in map(json.loads, blocks(page, "json"))
    if "model" in document
]


def test_every_model_has_an_example():
    assert {document["model"] for document in DOCUMENTS} == set(MODELS)


@pytest.mark.parametrize("document", DOCUMENTS, ids=lambda document: document["model"])
def test_an_example_document_gives_a_plan_and_both_fit_their_schemas(document):
    result = solver.solve(solver.read_problem(document))

    assert result.status in ("optimal", "feasible")
    validate(document, solver.problem_schema(document["model"]))
    validate(result.model_dump(mode="json"), solver.result_schema(document["model"]))


def test_the_python_example_runs():
    (example,) = blocks(ROOT / "docs" / "reference.md", "python")

    exec(example, names := {})

    assert names["document"]["status"] == "optimal"


async def test_the_readme_conversation_publishes_a_roster(world):
    boss = world.person("Boss")
    (conversation,) = blocks(ROOT / "README.md", "text")

    replies = [await boss.say(line) for line in conversation.splitlines()]

    assert "Every hour is covered" in replies[-2]
    assert "Published" in replies[-1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for name, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(encoding="utf-8"), re.MULTILINE)
            slugs = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert anchor in slugs, f"{name}#{anchor}"
