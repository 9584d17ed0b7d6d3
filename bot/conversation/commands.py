"""A command is declared once; its menu entry, its help and its guard all come from that."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bot.conversation.turn import Turn


class Access(Enum):
    ANYONE = auto()
    CREATOR = auto()  # May create workplaces.
    MEMBER = auto()  # Manages the workplace, works in it, or is in its group.
    EMPLOYEE = auto()  # Is on the staff somewhere.
    MANAGER = auto()


@dataclass(frozen=True)
class Command:
    name: str
    access: Access
    summary: str
    run: Callable[["Turn", str], None]
    examples: tuple[str, ...] = ()
    # Anything that can show a wage or a cost must stay out of groups.
    in_groups: bool = False
    # Others may use it only through a button, so their menus leave it out.
    is_listed_for: Access = Access.ANYONE
    # Its answer need not wait for the disk: after a power cut it would only be given again.
    only_reads: bool = False
