"""A scenario's changes to a support centre's own figures."""

from decimal import Decimal

from bot.locales import E_, _
from bot.parsing.scenarios import Change
from bot.refusal import Refusal
from bot.services.support import centre as centres
from bot.services.support import places, problems, volumes
from bot.services.support.centre import Centre
from bot.services.support.terms import TERM_BY_KEY
from db.models import Kind, Workplace

_PAY = (
    *("wage", "overtime_wage", "expert_salary"),
    *("maintainer_pay", "long_day_pay", "installer_pay"),
)


def is_centre(workplace: Workplace) -> bool:
    """So is a new workplace that has only entered equipment."""
    is_new = workplace.kind == Kind.RESTAURANT and not workplace.shifts
    return workplace.kind == Kind.SUPPORT or (is_new and centres.of(workplace).has_equipment)


def refuse_without_calls(centre: Centre) -> None:
    if not centre.has_calls:
        text = _("That is about the agents, and I have no call volumes yet.")
        raise Refusal(text, example=E_("/support calls mon-fri 9-17 40"))


def change(workplace: Workplace, asked: Change) -> None:
    factor = asked.factor or Decimal(1)
    with centres.editing(workplace) as centre:
        if asked.key in ("demand", "service", "shift"):
            refuse_without_calls(centre)
        match asked.key:
            case "wages" if asked.factor:
                _scale_pay(centre, factor)
            case "wages":
                rise = asked.amount / (problems.wage(workplace, centre) or asked.amount)
                centre.wage = asked.amount
                centre.overtime_wage = centre.overtime_wage and round(
                    centre.overtime_wage * rise, 2
                )
            case "demand":
                centre.calls = volumes.scaled(centre.calls, factor)
                for region in centre.regions:
                    region.calls = volumes.scaled(region.calls, factor)
            case "service":
                if asked.seconds is not None:
                    centre.within_seconds = asked.seconds
                key = "ratio" if centre.within_seconds is None else "target"
                TERM_BY_KEY[key].read(centre, f"{asked.amount * 100}%", _("The service level"))
            case "shift":
                TERM_BY_KEY["shift"].read(centre, str(asked.amount), _("A shift's length"))
            case "failures" if not centre.has_equipment:
                raise Refusal(_("I have no equipment yet, so nothing fails."), example="")
            case "failures" | "times":
                _scale_work(centre, factor, is_failures=asked.key == "failures")
    problems.every(workplace, centre)


def _scale_pay(centre: Centre, factor: Decimal) -> None:
    for field in _PAY:
        if amount := getattr(centre, field):
            setattr(centre, field, round(amount * factor, 2))
    for place in (*centre.regions, *centre.sites):
        place.wage = place.wage and round(place.wage * factor, 2)


def _scale_work(centre: Centre, factor: Decimal, is_failures: bool) -> None:
    """Service times are those of calls, services, repairs and installations alike."""

    def times(amount: Decimal) -> Decimal:
        return round(amount * factor, 4)

    if not is_failures:
        centre.handle_seconds = max(Decimal(1), times(centre.call_seconds))
        centre.expert_minutes = times(centre.expert_minutes)
    for region in centre.regions:
        for kind in list(region.equipment):
            fields = kind.model_dump()
            if is_failures:
                fields["failures_per_month"] = list(map(times, kind.failures_per_month))
                fields["failures_per_unit_year"] = times(kind.failures_per_unit_year)
            else:
                fields["service_hours"] = {name: times(hours) for name, hours in kind.service_hours}
                fields["repair_hours"] = times(kind.repair_hours)
                fields["install_hours"] = times(kind.install_hours)
            places.put_equipment(region, kind, fields)
