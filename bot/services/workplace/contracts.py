"""Contracts: terms that several people share."""

from decimal import Decimal

from sqlalchemy.orm import Session

from bot import limits
from bot.locales import _
from bot.parsing import names
from bot.refusal import Refusal
from db.models import Contract, Workplace


def find(workplace: Workplace, text: str) -> Contract:
    return names.find(text, workplace.contracts, _("There is no contract called {name}."))


def find_or_add(session: Session, workplace: Workplace, text: str) -> Contract:
    if text.startswith("#") or names.matches(text, workplace.contracts):
        return find(workplace, text)
    return add(session, workplace, text)


def add(session: Session, workplace: Workplace, name: str) -> Contract:
    """One that already has the name is returned as it is."""
    if existing := names.called(name, workplace.contracts):
        return existing
    if len(workplace.contracts) >= limits.CONTRACTS:
        raise Refusal(_("A workplace can have {limit} contracts.").format(limit=limits.CONTRACTS))
    contract = Contract(name=names.clean_name(name), rules={})
    workplace.contracts.append(contract)
    session.flush()
    return contract


def rename(workplace: Workplace, contract: Contract, name: str) -> None:
    if names.called(name, workplace.contracts) not in (None, contract):
        raise Refusal(_("There is already a contract called {name}.").format(name=name))
    contract.name = names.clean_name(name)


def set_share(workplace: Workplace, contract: Contract, share: Decimal | None) -> None:
    contract.min_share = share or None
    if sum(other.min_share or 0 for other in workplace.contracts) > 1:
        raise Refusal(_("The contracts' shares would add up to more than 100%."))


def remove(workplace: Workplace, contract: Contract) -> None:
    for person in workplace.people:
        if person.contract is contract:
            person.contract = None
    workplace.contracts.remove(contract)
