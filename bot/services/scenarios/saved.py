"""Keeping scenarios. Only the latest one without a name is kept."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot import limits
from bot.locales import E_, _, as_typed
from bot.parsing import names
from bot.parsing.scenarios import Change
from bot.refusal import Refusal
from bot.services.workplace import staff
from db.models import Scenario, Workplace


def named(workplace: Workplace) -> list[Scenario]:
    return [scenario for scenario in workplace.scenarios if scenario.name]


def changes_of(scenario: Scenario) -> list[Change]:
    return [Change.model_validate(change) for change in scenario.changes]


def add(session: Session, workplace: Workplace, changes: Sequence[Change]) -> Scenario:
    resolved = [
        change.model_copy(update={"name": f"#{staff.find(workplace, name).id}"}) if name else change
        for change in changes
        for name in (names.split_list(change.name) or [""])
    ]
    scenario = Scenario(changes=[change.model_dump(mode="json") for change in resolved])
    workplace.scenarios = [*named(workplace), scenario]
    session.flush()
    return scenario


def find(workplace: Workplace, text: str) -> Scenario:
    """With no text, the latest."""
    if not workplace.scenarios:
        raise Refusal(_("There is no scenario: try one first."), example=E_("/whatif wages +5%"))
    labels = [names.Label(each.id, each.name or "") for each in workplace.scenarios]
    label = (
        names.find(text, labels, _("There is no scenario called {name}.")) if text else labels[-1]
    )
    return workplace.scenarios[labels.index(label)]


def save(workplace: Workplace, scenario: Scenario, name: str) -> None:
    """One that already has the name is replaced."""
    name = names.clean_name(name)
    others = [
        s
        for s in named(workplace)
        if s is not scenario and names.fold(s.name or "") != names.fold(name)
    ]
    if len(others) >= limits.SCENARIOS:
        text = _("I can keep {limit} scenarios: remove one first.")
        raise Refusal(
            text.format(limit=limits.SCENARIOS),
            example=as_typed("/whatif remove {name}").format(name=others[0].name),
        )
    scenario.name, workplace.scenarios = name, [*others, scenario]
