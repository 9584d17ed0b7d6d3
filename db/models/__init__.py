"""Every table."""

from db.models.access import Account, Dialog, Invitation, Manager
from db.models.changes import Act, Notice, PastRates, Pin, Receipt, Revision, Timesheet, Waiver
from db.models.demand import Figure, FigureKind, PastHour
from db.models.imports import Import
from db.models.people import Contract, Leave, Person, Unavailability, Wish
from db.models.queues import InboxItem, JobRun, OutboxItem, Queued, Task
from db.models.requests import Asking, Request, RequestState
from db.models.rosters import Assignment, Cycle, PublishedDay, Roster, RosterState
from db.models.support import Scenario, SupportCentre
from db.models.venues import Crew, DateChoice, Event, EventState, Phase, Room
from db.models.workplaces import Hours, Kind, Shift, Workplace

__all__ = [
    "Account",
    "Act",
    "Asking",
    "Assignment",
    "Contract",
    "Crew",
    "Cycle",
    "DateChoice",
    "Dialog",
    "Event",
    "EventState",
    "Figure",
    "FigureKind",
    "Hours",
    "Import",
    "InboxItem",
    "Invitation",
    "JobRun",
    "Kind",
    "Leave",
    "Manager",
    "Notice",
    "OutboxItem",
    "PastHour",
    "PastRates",
    "Person",
    "Phase",
    "Pin",
    "PublishedDay",
    "Queued",
    "Receipt",
    "Request",
    "RequestState",
    "Revision",
    "Room",
    "Roster",
    "RosterState",
    "Scenario",
    "Shift",
    "SupportCentre",
    "Task",
    "Timesheet",
    "Unavailability",
    "Waiver",
    "Wish",
    "Workplace",
]
