"""What the manager hears about a publication."""

from collections.abc import Sequence

from bot.locales import _
from bot.messages import Button, Message, rows
from bot.services.rostering.publishing import Publication
from bot.views import formats, general
from db.models import Person, Roster, Workplace


def published(workplace: Workplace, roster: Roster, publication: Publication) -> Message:
    period = formats.period(roster.start, roster.end)
    joined = [person for person in publication.to_tell if person.account_id]
    others = [person.name for person in publication.to_tell if not person.account_id]
    text = _("Published {period} for {name}.").format(period=period, name=workplace.name)
    lines: list[str] = [general.done(text)]
    buttons = []
    if not publication.is_news:
        lines.append(_("Nobody's shifts have changed, so I am telling nobody."))
    elif workplace.group_chat_id:
        lines.append(_("I am posting it in {group}.").format(group=workplace.group_title))
    else:
        buttons.append(Button(_("Post in a group"), "link"))
    if joined:
        lines.append(
            _("I am sending {people} their shifts.").format(people=formats.people(len(joined)))
        )
        buttons.append(Button(_("Who has seen it"), "seen"))
    if others:
        text = _("I cannot reach {names}, who have not joined yet.")
        text = _("I cannot reach {names}, who has not joined yet.") if len(others) == 1 else text
        lines.append(text.format(names=formats.listing(others, 20)))
        buttons.insert(0, Button(_("Invite them"), "invite"))
    if workplace.weekly_due_at is None:
        buttons.append(Button(_("Plan every week"), "weekly"))
    buttons.append(Button(_("Export"), f"export pdf #{roster.id}"))
    return Message(lines, rows(buttons, 2))


def missed(roster: Roster, people: Sequence[Person], group: str | None) -> Message:
    period = formats.period(roster.start, roster.end)
    lines = []
    if people:
        text = _(
            "⚠ I could not reach {names} with the roster for {period}. They may have blocked me,"
            " so please tell them yourself."
        )
        lines.append(text.format(names=", ".join(p.name for p in people), period=period))
    if group is not None:
        text = _("⚠ I could not post {period} in {group}. Add me again and send /link there.")
        lines.append(text.format(period=period, group=group))
    return Message(lines, [[Button(_("Show the roster"), f"roster {roster.start}")]])
