"""Every command, in the order of the menu, and every kind of slow work that they start."""

from bot.conversation.errands import Errand
from bot.handlers import (
    contracts,
    export,
    general,
    groups,
    invitations,
    need,
    plan,
    publish,
    rosters,
    rules,
    sales,
    schedules,
    settings,
    shifts,
    staff,
    staffing,
    weekly,
    workplaces,
)

COMMANDS = (
    schedules.MY_SCHEDULE,
    schedules.NEXT,
    schedules.DAYS_OFF,
    schedules.HOURS,
    rosters.TODAY,
    rosters.ROSTER,
    plan.PLAN,
    publish.PUBLISH,
    shifts.SHIFT,
    need.NEED,
    sales.SALES,
    staff.STAFF,
    contracts.CONTRACT,
    rules.RULES,
    staffing.STAFFING,
    invitations.INVITE,
    groups.LINK,
    weekly.WEEKLY,
    export.EXPORT,
    settings.SETTINGS,
    workplaces.NEW,
    workplaces.DEMO,
    workplaces.SWITCH,
    general.START,
    general.HELP,
    general.CANCEL,
)

ERRANDS: tuple[type[Errand], ...] = (
    plan.PlanWeeks,
    plan.SizeThenPlan,
    staffing.AdviseOnStaffing,
    sales.ReadSalesFile,
)
