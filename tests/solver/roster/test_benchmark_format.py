import json
import re

import pytest

from bot.cli import main
from solver.documents import DocumentError, read_problem

INSTANCE = """# A look-alike of the benchmark's files
SECTION_HORIZON
7

SECTION_SHIFTS
E,480,
L,500,E

SECTION_STAFF
A,E=7|L=1,1460,1460,5,1,1,1

SECTION_DAYS_OFF
A,3,4

SECTION_SHIFT_ON_REQUESTS
A,3,E,2

SECTION_SHIFT_OFF_REQUESTS
A,0,L,3

SECTION_COVER
0,L,1,100,1
1,E,1,50,1
2,E,1,100,1
5,E,-0,100,7
6,E,0,100,9
1,L,0,100,4
""".replace("\n", "\r\n")


def test_an_instance_is_solved_with_its_own_penalty(tmp_path, capsys):
    """Exactly 1,460 minutes is one L and two E. L on day 0 is refused (3) and bars E on day 1 (50);
    the other E is one too many on day 5 (7); and day 3 is off, though asked for (2)."""
    (file := tmp_path / "Instance.txt").write_bytes(INSTANCE.encode())

    assert main(["solve", str(file), "--json"]) == 0

    result = json.loads(capsys.readouterr().out)
    assert (result["status"], result["penalty"], result["bound"]) == ("optimal", 62, 62)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("A,3,4", "A,3,7", "line 13: '7' is not a whole number from 0 to 6."),
        ("A,3,E,2", "B,3,E,2", "line 16: 'B' is not on the staff."),
        ("0,L,1,100,1", "0,L,1", "line 22: SECTION_COVER takes 5 fields, not 3."),
        ("SECTION_COVER", "SECTION_CAKE", "line 21: there is no section called SECTION_CAKE."),
        ("E,480", "E,0", "line 6: a shift must last a minute or more."),
        ("L,500,E", "L,500,X", "names the shift 'X', which does not exist."),
        ("SECTION_HORIZON\r\n7", "", "SECTION_HORIZON is missing."),
    ],
)
def test_a_fault_is_named(old, new, said):
    with pytest.raises(DocumentError, match=re.escape(said)):
        read_problem(INSTANCE.replace(old, new).encode())
