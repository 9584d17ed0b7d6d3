"""What the words in a column's name say about it."""

import re
from typing import Literal

from bot.imports.numbers import is_currency
from bot.imports.vocabulary import plain

Meaning = Literal["date", "time", "money", "price", "quantity", "label"]

# Latin and Cyrillic entries match whole words. Korean ones match anywhere, as it compounds freely.
_WORDS: dict[Meaning, str] = {
    "date": "date datetime timestamp time ts created closed opened when day datum zeitpunkt"
    " fecha data дата 일자 날짜 일시 영업일 판매일",
    "time": "time hour hours hr uhrzeit zeit stunde heure hora ora время час 시간 시각",
    "money": "amount amt sales revenue total net gross turnover takings subtotal sum value paid"
    " money price gesamtpreis umsatz betrag"
    " summe montant importe ventas сумма выручка 금액 매출 합계",
    "price": "price preis einzelpreis prix precio prezzo цена 단가 가격",
    "quantity": "quantity qty count items units products tickets orders transactions guests covers"
    " customers menge anzahl quantite cantidad количество 수량 건수 객수",
    "label": "id no nr num number ref invoice receipt order ticket transaction check bill sku code"
    " barcode gtin table till register terminal store zip postcode phone suffix index row rownames"
    " unnamed year month week weekday day hour minute номер 번호 코드",
}
_TOTAL = re.compile(
    r"(?:(?:grand|sub|daily|day)[ -]?)?(?:totals?|totale|sum|summe|gesamt|итого|[합소총누] ?계):?",
    re.IGNORECASE,
)


def meanings(name: str) -> frozenset[Meaning]:
    text = plain(name)
    words = set(text.split())
    found = {
        meaning
        for meaning, known in _WORDS.items()
        if any(word in words or (word >= "가" and word in text) for word in known.split())
    }
    if any(is_currency(sign) for sign in re.findall(r"[^\w\s\\]", name)):
        found.add("money")
    return frozenset(found)


def says_total(cell: str) -> bool:
    return _TOTAL.fullmatch(cell) is not None
