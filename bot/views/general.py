"""Replies that belong to no topic: refusals, questions, progress and apologies."""

from collections.abc import Sequence

from bot.locales import _
from bot.messages import Button, Html, Message, bold, code, join, rows
from bot.parsing import vocabulary
from bot.refusal import Refusal
from db.models import Task, Workplace

_MOST_PROBLEMS_SHOWN = 10


def title(topic: str, workplace: Workplace) -> Html:
    return join(bold(topic), workplace.name, separator=" · ")


def done(sentence: str) -> Html:
    return join("✓", sentence)


def for_example(*examples: str) -> Html:
    return join(
        _("For example:"),
        join(*(code(vocabulary.shown(each)) for each in examples), separator=_(" or ")),
    )


def question(text: str, line: str, *examples: str, buttons: Sequence[Button] = ()) -> Message:
    lines = [text, for_example(*examples)] if examples else [text]
    return Message(lines, rows(buttons, 2), asks=line, is_panel=True)


def confirmation(text: str, yes: Button, no_line: str) -> Message:
    return Message([text], [[yes, Button(_("No, keep"), no_line)]], is_panel=True)


def page_turns(page: int, pages: int, line: str) -> list[Button]:
    return [
        Button(label.format(page=other, pages=pages), f"{line} page {other}")
        for label, other in (("‹ {page}/{pages}", page - 1), ("{page}/{pages} ›", page + 1))
        if 1 <= other <= pages
    ]


def refusals(problems: Sequence[Refusal]) -> Message:
    lines: list[str] = [problem.sentence for problem in problems[:_MOST_PROBLEMS_SHOWN]]
    if hidden := len(problems) - len(lines):
        lines.append(_("And {count} more.").format(count=hidden))
    if example := problems[-1].example:
        lines.append(for_example(example))
    return Message(lines, rows(problems[-1].buttons, 2))


def skipped(entry: str, refusal: Refusal) -> Refusal:
    sentence = _("I skipped “{entry}”. {why}").format(entry=entry[:60], why=refusal.sentence)
    return Refusal(sentence, example=refusal.example)


def progress(task: Task, seconds: int) -> Message:
    elapsed = _("{seconds} s").format(seconds=seconds) if seconds else ""
    return Message([join(f"{task.title}…", elapsed)], [[Button(_("Stop"), f"cancel #{task.id}")]])


def task_failed(task: Task) -> Message:
    text = _("This failed on my side: {task}. Nothing you entered is lost, so please try again.")
    return Message([text.format(task=task.title)])


def fault() -> Message:
    return Message([_("Something went wrong on my side, and nothing was changed. Try again.")])


def no_question(is_manager: bool, is_employee: bool) -> Message:
    buttons = [
        *([Button(_("Plan next week"), "plan")] if is_manager else []),
        *([Button(_("My shifts"), "myschedule")] if is_employee else []),
        *([] if is_manager or is_employee else [Button(_("Get started"), "start")]),
        Button(_("Help"), "help"),
    ]
    return Message([_("I did not follow that. Tap a button, or see /help.")], rows(buttons, 2))


def unreadable(is_edit: bool) -> Message:
    if is_edit:
        return Message([_("I do not act on edited messages: send it again as a new one.")])
    return Message([_("I can read text, and CSV or Excel files, but no photos. See /help.")])


def anonymous() -> Message:
    return Message([_("I cannot tell who you are while you are anonymous: send it as yourself.")])
