"""Choosing a language. Each is named in itself, for those who cannot read the present one."""

from bot.locales import _, current_locale, languages
from bot.messages import Button, Message, rows
from bot.parsing.languages import own_name
from bot.views import general


def ask() -> Message:
    present = current_locale().language
    buttons = [
        Button("• " * (code == present) + own_name(code), f"language {code}")
        for code in languages()
    ]
    text = _("Which language shall I write to you in?")
    return Message([text], rows(buttons, 2), asks="language", is_panel=True)


def chosen() -> Message:
    text = _("From now on I write to you in {language}.")
    lines = [general.done(text.format(language=own_name(current_locale().language)))]
    return Message(lines, [[Button(_("Menu"), "start")]], is_panel=True)
