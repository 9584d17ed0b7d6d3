"""How much one workplace may hold. Past these, the bot refuses and says so."""

from decimal import Decimal

PEOPLE = 500
SHIFTS = 20
CONTRACTS = 12
ROLES = 12
NAME_LENGTH = 48
WEEKS_PLANNED = 8
DAYS_AHEAD = 731
AMOUNT = Decimal(10) ** 11
ROOMS = 50
EVENTS = 1500
EVENT_DAYS = 120
DATE_CHOICES = 20
SEATS = 100_000
REGIONS = 12
EQUIPMENT = 12  # In each region.
SURVEYS = 100_000
SCENARIOS = 6
WISHES = 20
OPEN_REQUESTS = 10  # For each person.
LEAVE_DAYS = 366

# So that nobody can starve the others.
WORKPLACES = 20  # For each account, unless it is an owner.
WAITING_TASKS = 3  # For each account in a workplace.
UPDATES_A_MINUTE = 600  # From each chat. Any more wait their turn.
