"""Numbers: 12.50, 12,50, £12.50, 1,589,755, 40h, 60%."""

import re
from decimal import Decimal

from bot import limits
from bot.locales import _
from bot.parsing import korean
from bot.refusal import Refusal

_SIGNS = "$£€₩¥₹₽원"
NUMBER = re.compile(
    rf"(?<![\w.])[-−]?[{_SIGNS}]?[0-9](?:[0-9.,']*[0-9])?(?:[{_SIGNS}명]|(?![\w:]))"
)
_UNIT = (
    r"(?:%|h|hrs?|hours?|days?|weeks?|m|mins?|minutes?|people|persons?|staff|of us"
    r"|시간|분|일|명|주|회|번|개|대|건|석|[A-Z]{3}|won|euros?)"
)
_RATE = r"(?:(?:/|an?\s|per\s)\s*(?:h|hr|hour|week))"
_AMOUNT = re.compile(
    rf"([-−]?)\s*[{_SIGNS}]?\s*([-−]?)([0-9][0-9.,' ]*?|[.,][0-9]+)\s*"
    rf"(?:[{_SIGNS}]|{_UNIT})?\s*{_RATE}?"
)


def _decimal(digits: str) -> Decimal | None:
    if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", digits):
        raise Refusal(
            _("I cannot tell whether the point in {text} marks thousands: leave it out.").format(
                text=digits
            )
        )
    if grouped := re.fullmatch(r"([1-9][0-9]{0,2}([,.' ])[0-9]{3}(?:\2[0-9]{3})*)(.*)", digits):
        digits = grouped[1].replace(grouped[2], "") + grouped[3]
    if re.fullmatch(r"[0-9]*(?:[.,][0-9]{1,4})?", digits):
        return Decimal(digits.replace(",", "."))
    return None


def read_amount(text: str, what: str, low: Decimal | int = 0, high: Decimal | int = 0) -> Decimal:
    """`what` starts the sentence of a refusal, as in "A wage"."""
    match = _AMOUNT.fullmatch(korean.plain_numbers(text).strip())
    amount = _decimal(match[3]) if match else None
    if match is None or amount is None:
        raise Refusal(_("{what} must be a number, not “{text}”.").format(what=what, text=text))
    if match[1] or match[2]:
        raise Refusal(_("{what} cannot be negative.").format(what=what))
    if not low <= amount <= (high or limits.AMOUNT):
        raise Refusal(
            _("{what} must be from {low} to {high}.").format(
                what=what, low=low, high=f"{high or limits.AMOUNT:,}"
            )
        )
    return amount


def read_count(text: str, what: str, low: int, high: int) -> int:
    amount = read_amount(text, what, low, high)
    if amount != int(amount):
        raise Refusal(_("{what} must be a whole number.").format(what=what))
    return int(amount)


def read_share(text: str, what: str, low: int = 0, high: int = 100) -> Decimal:
    """From "60%", "60" or "0.6". The bounds are percentages."""
    amount = read_amount(text, what)
    percent = round(amount * 100 if "%" not in text and amount * 100 <= high else amount)
    if not low <= percent <= high:
        raise Refusal(
            _("{what} must be from {low} to {high}.").format(
                what=what, low=f"{low}%", high=f"{high}%"
            )
        )
    return Decimal(percent) / 100


def read_minutes(text: str, what: str) -> int:
    """From "30", "30 min", "1h" or "0:45"."""
    if clock := re.fullmatch(r"([0-9])[:h]([0-5][0-9])", text):
        return int(clock[1]) * 60 + int(clock[2])
    if both := re.fullmatch(r"([0-9]{1,2})시간 ?(?:([0-5]?[0-9])분|반)", text):
        return read_count(str(int(both[1]) * 60 + int(both[2] or 30)), what, 0, 24 * 60)
    if re.search("h|시간", text):
        return round(read_amount(text, what, 0, 24) * 60)
    return read_count(text, what, 0, 24 * 60)


def read_seconds(text: str, what: str, low: int = 1) -> Decimal:
    """From "180", "180 s", "3 min" or "3:00"."""
    text = text.strip().lower()
    if clock := re.fullmatch(r"([0-9]{1,2}):([0-5][0-9])", text):
        text = str(int(clock[1]) * 60 + int(clock[2]))
    if both := re.fullmatch(r"([0-9]{1,2})분 ?([0-5]?[0-9])초", text):
        text = str(int(both[1]) * 60 + int(both[2]))
    if minutes := re.fullmatch(r"(.+?)\s*(?:m|mins?|minutes?|분)", text):
        text = f"{(read_amount(minutes[1], what) * 60).normalize():f}"
    return read_amount(re.sub(r"\s*(?:s|secs?|seconds?|초)$", "", text), what, low, 36_000)
