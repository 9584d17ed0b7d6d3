"""Made-up names for the demos."""

from bot.locales import N_, _

_NAMES = N_(
    "Ana Ben Cho Dev Eli Fay Gus Hana Ivan Jisoo Kai Lena Minho Nari Omar Pia Quinn Rosa Sora Tae"
    " Uma Vik Wren Xavi Yuna Zoe Arin Bora Cleo Dami Eun Finn Gia Hugo Iris Jun Kiho Luca Mira"
    " Noah Olga Paz Remy Suji"
)


def names() -> list[str]:
    return _(_NAMES).split()
