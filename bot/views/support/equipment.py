"""The equipment in each region."""

from collections.abc import Sequence
from decimal import Decimal

from bot.locales import E_, N_, _, as_typed
from bot.messages import Button, Message, bold, join, rows
from bot.parsing.vocabulary import keyword
from bot.services.support.centre import Centre, Region
from bot.views import formats, general
from db.models import Workplace
from solver.support.crews.problem import Equipment

EXAMPLE = E_("panel installed 180 monthly 1 failures 2 repair 5")

# Each setting's label, question and example.
_TERMS = {
    "installed": (
        N_("Units in service"),
        N_("{name}: how many units are in service in January?"),
        "180",
    ),
    "installs": (
        N_("New each quarter"),
        N_("{name}: how many units are installed each quarter?"),
        "37 5 17 8",
    ),
    "install-crew": (N_("Installing crew"), N_("{name}: how many people install one?"), "3"),
    "install-hours": (
        N_("Hours to install"),
        N_("{name}: how many hours does it take to install one?"),
        "24",
    ),
    "monthly": (
        N_("Monthly service, hours"),
        N_("{name}: how many hours is the monthly service of one?"),
        "1",
    ),
    "quarterly": (
        N_("Quarterly service, hours"),
        N_("{name}: how many hours is the quarterly service of one?"),
        "3",
    ),
    "yearly": (
        N_("Yearly service, hours"),
        N_("{name}: how many hours is the yearly service of one?"),
        "9",
    ),
    "failures": (
        N_("Failures"),
        N_("{name}: how often does one fail in a year? Or send 12 monthly totals."),
        "2",
    ),
    "repair": (N_("Hours to repair"), N_("{name}: how many hours does a repair take?"), "5"),
    "fix": (
        N_("Fixed months"),
        N_("{name}: which months are settled already?"),
        E_("installs jan 10 feb 0"),
    ),
    "name": (N_("Rename"), N_("What should {name} be called?"), E_("heater")),
}


def label(key: str) -> str:
    return _(_TERMS[key][0])


def overview(workplace: Workplace, centre: Centre) -> Message:
    kinds = [(region, kind) for region in centre.regions for kind in region.equipment]
    lines = [general.title(_("Equipment"), workplace)]
    lines += [join(bold(k.name), r.name, str(k.installed), separator=" · ") for r, k in kinds]
    buttons = [Button(f"{k.name} · {r.name}", _line(r, k)) for r, k in kinds[:90]]
    last = [Button(_("Add"), "support equipment add"), Button(_("Crews by month"), "support crews")]
    return Message(lines, [*rows(buttons, 2), last], is_panel=True)


def ask_new(centre: Centre) -> Message:
    text = _("Which equipment do you look after? Send its name, and any figures that you have.")
    region = f"{centre.regions[0].name} " if len(centre.regions) > 1 else ""
    return general.question(text, "support equipment add", region + as_typed(EXAMPLE))


def ask(line: str, name: str, key: str) -> Message:
    _label, question, example = _TERMS[key]
    return general.question(_(question).format(name=name), f"{line} {key}", example)


def card(region: Region, kind: Equipment, changed: bool) -> Message:
    title = join(bold(kind.name), region.name, separator=" · ")
    lines: list[str] = [general.done(title) if changed else title]
    lines += [join(f"{label(key)}:", value) for key, value in _values(kind).items() if value]
    if not (kind.install_hours or kind.repair_hours or any(dict(kind.service_hours).values())):
        lines.append(_("It makes no work yet: give its hours of service, repair or installing."))
    buttons = [Button(label(key), f"{_line(region, kind)} {key}") for key in _TERMS]
    buttons += [
        Button(_("Remove"), f"support equipment #{region.id} {kind.name} remove"),
        Button(_("« Equipment"), "support equipment"),
        Button(_("Crews by month"), "support crews"),
    ]
    return Message(lines, rows(buttons, 2), is_panel=True)


def _line(region: Region, kind: Equipment) -> str:
    return f"support equipment #{region.id} #{region.equipment.index(kind) + 1}"


def _values(kind: Equipment) -> dict[str, str]:
    single = {
        "installed": kind.installed,
        "install-crew": kind.install_crew if kind.install_hours else 0,
        "install-hours": kind.install_hours,
        **dict(kind.service_hours),
        "repair": kind.repair_hours,
    }
    rate = _("{count} a unit a year").format(count=formats.number(kind.failures_per_unit_year))
    lists: dict[str, Sequence[Decimal | int]] = {
        "installs": kind.installs_per_quarter,
        "failures": kind.failures_per_month,
    }
    fixed = [
        f"{keyword('support', task)} {formats.month(month)} {units}"
        for task, year in kind.fixed
        for month, units in enumerate(year, start=1)
        if units is not None
    ]
    return (
        {key: formats.number(value) for key, value in single.items() if value}
        | {key: " ".join(map(formats.number, row)) for key, row in lists.items() if any(row)}
        | ({"failures": rate} if kind.failures_per_unit_year else {})
        | {"fix": ", ".join(fixed)}
    )
