from datetime import date
from types import SimpleNamespace

from bot.services.rostering.records import Edit, Record
from bot.views.changing import changes
from solver.values import WorkingTime

EARLY, NIGHT = WorkingTime(start="07:00", end="15:00"), WorkingTime(start="21:00", end="07:00")
WARD = SimpleNamespace(
    people=[SimpleNamespace(id=1, name="Ana"), SimpleNamespace(id=2, name="Ben")]
)


def shift(uid, work, person_id):
    day = date(2027, 1, 15)
    return Record(uid=uid, date=day, work=work, shift_id=1, shift_name="Day", person_id=person_id)


def test_a_chain_of_moves_reads_as_who_now_has_each_shift():
    moved = Edit(old=shift("a", EARLY, 1), new=shift("a", NIGHT, 1))
    edits = [Edit(new=shift("b", EARLY, 2)), moved, Edit(old=shift("c", NIGHT, None))]

    assert changes.listed(WARD, edits) == [
        "• Fri 15 Jan 07:00–15:00: Ana → Ben",
        "• Fri 15 Jan 21:00–07:00: open → Ana",
    ]
    assert changes.listed(WARD, [moved]) == ["• Fri 15 Jan 07:00–15:00, Ana → 21:00–07:00"]
