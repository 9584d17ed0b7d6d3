"""A language, from its code or from its name in any language that the bot has."""

from babel import Locale

from bot.locales import _, languages
from bot.refusal import Refusal


def own_name(code: str) -> str:
    return (Locale(code).get_language_name() or code).capitalize()


def read_language(text: str) -> str:
    word = text.casefold().replace("_", "-").partition("-")[0]
    for code in languages():
        names = (Locale(code).get_language_name(other) or "" for other in languages())
        if word in (code, *map(str.casefold, names)):
            return code
    sentence = _("I do not have that language. Choose from: {choices}.")
    raise Refusal(sentence.format(choices=", ".join(map(own_name, languages()))))
