"""A support centre's settings in a manager's words: how each is asked for, typed and shown."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from bot.locales import E_, N_, _
from bot.parsing.keywords import means_nothing
from bot.parsing.numbers import read_amount, read_count, read_seconds, read_share
from bot.parsing.times import take_time
from bot.refusal import Refusal
from bot.services.support.centre import Centre
from solver.support.crews.problem import MonthlyShares

Section = Literal["service", "shifts", "pay", "field"]
Reader = Callable[[Centre, str, str], None]

# Up to this, a number without a unit may well be minutes.
_MOST_MINUTES = 30


@dataclass(frozen=True)
class Term:
    key: str
    section: Section
    label: str
    question: str
    example: str
    # Given the centre, what was typed, and the label in the reader's language.
    read: Reader
    spellings: tuple[str, ...] = ()


def _plain(field: str, read: Callable[[str, str], object]) -> Reader:
    """ "off" goes back to the default."""

    def apply(centre: Centre, text: str, label: str) -> None:
        setattr(
            centre, field, getattr(Centre(), field) if means_nothing(text) else read(text, label)
        )

    return apply


def _length(text: str, label: str) -> Decimal:
    text = re.sub(r"^(?:about|around|roughly|~)\s*", "", text, flags=re.IGNORECASE)
    if re.fullmatch(r"[0-9.,]+", text) and read_amount(text, label) <= _MOST_MINUTES:
        question = _("Is that minutes or seconds? Send “{number} min” or “{number} s”.")
        raise Refusal(question.format(number=text), example="")
    return read_seconds(text, label)


def _pay(text: str, label: str) -> Decimal:
    return read_amount(text, label, Decimal("0.01"), 10**9)


def _target(centre: Centre, text: str, label: str) -> None:
    text = re.sub(r"\s*\b(?:of|all|the|our|calls|answered)\b", "", text.lower()).strip()
    share, *seconds = re.split(r"\s*(?:within|in|/)\s*|(?<=%)\s+", text, maxsplit=1)
    centre.service_level = read_share(share, label, 1, 100)
    if centre.service_level == 1:
        raise Refusal(_("Calls come at random, so no team answers them all in time: try 99%."))
    usual = centre.within_seconds or Decimal(20)
    within = seconds[0].removeprefix("within").removeprefix("in") if seconds else ""
    centre.within_seconds = read_seconds(within, _("The time to answer"), 0) if within else usual


def _ratio(centre: Centre, text: str, label: str) -> None:
    centre.service_level, centre.within_seconds = read_share(text, label, 1, 100), None


def _abandoned(centre: Centre, text: str, label: str) -> None:
    centre.max_abandoned = None if means_nothing(text) else read_share(text, label, 1, 99)
    if centre.max_abandoned and not centre.patience_seconds:
        text = _("First tell me how long callers wait before they hang up.")
        raise Refusal(text, example=E_("/support patience 2 min"))


def _shift_hours(text: str, label: str) -> int:
    hours = read_amount(text, label, 1, 12)
    if hours % 1:
        raise Refusal(_("I plan calls by the hour, so give whole hours, with any break."))
    return int(hours)


def _start(text: str, _label: str) -> int | None:
    if text.lower() in ("best", "cheapest", "any"):
        return None
    at, rest = take_time(text)
    if at is None or at.minute or rest.strip():
        raise Refusal(_("Shifts start on the hour."))
    return at.hour


def _experts(centre: Centre, text: str, label: str) -> None:
    share, _space, length = text.partition(" ")
    centre.expert_share = Decimal(0) if means_nothing(text) else read_share(share, label)
    if length := length.removeprefix("for").strip():
        in_seconds = read_seconds(
            length if re.search(r"[^\W\d]|:", length) else f"{length} min", label
        )
        centre.expert_minutes = round(in_seconds / 60, 2)


def _working_days(text: str, label: str) -> list[int]:
    days = [read_count(word, label, 1, 31) for word in text.replace(",", " ").split()]
    if len(days) not in (1, 12):
        raise Refusal(_("Give one number, or one for each month from January."))
    return days * (12 // len(days))


def _caps(text: str, label: str) -> MonthlyShares:
    shares = [read_share(word, label) for word in re.split(r",?\s+", text)]
    if len(shares) != 3:
        raise Refusal(_("Give three shares: installations, quarterly and yearly services."))
    return MonthlyShares(installs=shares[0], quarterly=shares[1], yearly=shares[2])


def _yes(text: str, _label: str) -> bool:
    if text.lower() not in ("on", "yes"):
        raise Refusal(_("Answer on or off."))
    return True


TERMS = (
    Term(
        "handle",
        "service",
        N_("Length of a call"),
        N_("How long does a call take, with wrap-up?"),
        E_("3 min"),
        _plain("handle_seconds", _length),
        ("call length", "handle time", "aht"),
    ),
    Term(
        "target",
        "service",
        N_("Target"),
        N_("What share of calls is answered within how long?"),
        E_("80% in 20 s"),
        _target,
        ("service level",),
    ),
    Term(
        "ratio",
        "service",
        N_("Workload ratio"),
        N_("What share of each hour's work is staffed? This replaces the target."),
        "90%",
        _ratio,
    ),
    Term(
        "patience",
        "service",
        N_("Callers' patience"),
        N_("How long does a caller wait before hanging up, on average?"),
        E_("2 min"),
        _plain("patience_seconds", _length),
    ),
    Term(
        "abandon",
        "service",
        N_("Most who hang up"),
        N_("What share of callers may hang up?"),
        "5%",
        _abandoned,
    ),
    Term(
        "shrinkage",
        "service",
        N_("Time off the phones"),
        N_("What share of time on duty goes on breaks, training and meetings?"),
        "20%",
        _plain("shrinkage", lambda text, label: read_share(text, label, 0, 90)),
    ),
    Term(
        "occupancy",
        "service",
        N_("Most time in calls"),
        N_("What share of their time on the phones may agents spend in calls?"),
        "85%",
        _plain("max_occupancy", lambda text, label: read_share(text, label, 10, 100)),
    ),
    Term(
        "shift",
        "shifts",
        N_("Shift length"),
        N_("How many hours does a shift last?"),
        "8",
        _plain("shift_hours", _shift_hours),
        ("shift length", "shift hours"),
    ),
    Term(
        "start",
        "shifts",
        N_("First shift"),
        N_("At which hour does a shift start? “best” lets me choose."),
        "06:00",
        _plain("first_shift", _start),
        ("first shift",),
    ),
    Term(
        "overtime",
        "shifts",
        N_("Most overtime"),
        N_("For how many hours may agents stay on after a shift?"),
        "2",
        _plain("max_overtime_hours", lambda text, label: read_count(text, label, 0, 8)),
    ),
    Term(
        "experts",
        "shifts",
        N_("Calls for experts"),
        N_("What share of calls goes on to an expert, and for how long?"),
        E_("10% 15 min"),
        _experts,
    ),
    Term(
        "wage",
        "pay",
        N_("Agent's wage"),
        N_("What does an agent earn an hour?"),
        E_("14"),
        _plain("wage", _pay),
    ),
    Term(
        "overtime-wage",
        "pay",
        N_("Overtime wage"),
        N_("What does an hour of overtime pay?"),
        E_("21"),
        _plain("overtime_wage", _pay),
    ),
    Term(
        "night",
        "pay",
        N_("Night premium"),
        N_("How much more do hours from 22:00 to 06:00 pay?"),
        "25%",
        _plain("night_premium", read_share),
    ),
    Term(
        "salary",
        "pay",
        N_("Expert's salary"),
        N_("What does an expert earn a month?"),
        E_("5000"),
        _plain("expert_salary", _pay),
        ("expert salary",),
    ),
    Term(
        "maintainer-pay",
        "pay",
        N_("Maintainer's pay"),
        N_("What does a maintainer on 8-hour days earn a month?"),
        E_("4000"),
        _plain("maintainer_pay", _pay),
    ),
    Term(
        "long-day-pay",
        "pay",
        N_("Pay for 12-hour days"),
        N_("What does a maintainer on 12-hour days earn a month? “off” hires none."),
        E_("6400"),
        _plain("long_day_pay", _pay),
    ),
    Term(
        "installer-pay",
        "pay",
        N_("Installer's pay"),
        N_("What does an installer earn a month?"),
        E_("4000"),
        _plain("installer_pay", _pay),
    ),
    Term(
        "never-shrink",
        "field",
        N_("Never shrink"),
        N_("Should no region's crew ever shrink during the year?"),
        E_("on"),
        _plain("never_shrink", _yes),
    ),
    Term(
        "working-days",
        "field",
        N_("Working days"),
        N_("How many working days does each month have?"),
        "21",
        _plain("working_days", _working_days),
    ),
    Term(
        "caps",
        "field",
        N_("Most in one month"),
        N_("What share of installations, quarterly and yearly services may one month take?"),
        "50% 50% 30%",
        _plain("monthly_caps", _caps),
    ),
)
TERM_BY_KEY = {term.key: term for term in TERMS}
TERM_SPELLINGS = {term.key: term.spellings for term in TERMS}
