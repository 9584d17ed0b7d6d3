"""A small example of each kind of file, to fill in and send back."""

from datetime import date, timedelta

from bot.imports.choices import KIND_NAMES, Kind
from bot.locales import N_, _
from bot.messages import Button, File, Message, bold, rows

# A number in braces is the date that many days after the coming Monday.
_TEMPLATES: dict[Kind, str] = {
    "sales": N_("date,time,amount\n{-14},09:15,4.50\n{-14},12:40,18.00\n{-13},13:05,11.20\n"),
    "calls": N_("date,time,calls\n{-14},09:00,18\n{-14},09:30,24\n{-13},09:00,21\n"),
    "staff": N_(
        "name,wage,role,contract,max hours,days\n"
        "Ana,14.00,cook,full-time,40,\nBen,12.50,waiter/bar,part-time,20,fri-sun\n"
    ),
    "availability": N_(
        "name,mon,tue,wed,thu,fri,sat,sun\n"
        "Ana,yes,yes,no,yes,yes,09:00-15:00,no\nBen,no,no,17:00-23:00,yes,yes,yes,yes\n"
    ),
    "need": N_(
        "day,start,end,people,role\n"
        "mon-fri,09:00,17:00,2,\nmon-fri,12:00,14:00,1,cook\nsat,10:00,16:00,3,\n"
    ),
    "schedule": N_(
        "date,start,end,shift,employee,role\n"
        "{0},07:00,15:00,Early,Ana,cook\n{0},14:00,22:00,Late,Ben,\n{1},07:00,15:00,Early,Ben,\n"
    ),
    "events": N_(
        "event,from,to,days,room,seats,crew,status\n"
        "Book Fair,{14},{18},2,,300,3,provisional\nGala,{26},,1,Hall,200,4 ushers 17-23,confirmed\n"
    ),
    "equipment": N_(
        "region,equipment,installed,installs per quarter,install crew,install hours,"
        "monthly service,quarterly service,yearly service,failures per year,repair hours\n"
        "East,panel,180,10,3,24,1,3,9,2,5\n"
    ),
    "surveys": N_("score,wait_seconds,topic\n5,12,billing\n4,35,delivery\n2,140,billing\n"),
}


def menu() -> Message:
    lines = [
        bold(_("Send me a file as it is, or paste a table.")),
        _(
            "I read CSV and Excel files, work out what they hold, and show you before anything"
            " changes. If you have no file yet, start from a template:"
        ),
    ]
    buttons = [Button(_(name), f"import template {kind}") for kind, name in KIND_NAMES.items()]
    return Message(lines, rows(buttons, 2))


def template(kind: Kind, today: date) -> Message:
    monday, text = today + timedelta(7 - today.weekday()), _(_TEMPLATES[kind])
    for days in range(-14, 28):
        text = text.replace(f"{{{days}}}", str(monday + timedelta(days)))
    text = text if text.isascii() else "\ufeff" + text  # Excel needs the mark.
    caption = _("Replace the examples with your own rows, and send it back.")
    return Message([bold(_(KIND_NAMES[kind])), caption], file=File(f"{kind}.csv", text))
