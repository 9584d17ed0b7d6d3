"""The pictures' colours."""

PAPER = "#FFFFFF"
INK = "#16202E"
MUTED = "#566274"
FAINT = "#B9C1CD"
RULE = "#DCE1E9"
WEEKEND = "#E9EDF4"
BAND = "#1B2A41"
ON_BAND = "#C9D4E5"
BADGE = "#FFC94D"
ALERT = "#C4281C"

PANEL = "#F5F7FA"
PLANNED = "#B3D9FF"
MAIN = "#1760B0"
ACCENT = "#E8801A"

# Light enough for dark text, and apart under each kind of colour blindness. The most distinct
# come first, as most workplaces have only a few shifts.
SHIFTS = (
    "#FFDD85",
    "#9FD0FF",
    "#F5A38C",
    "#B4EBD5",
    "#AC9CD6",
    "#D0F0A9",
    "#61A7FF",
    "#73DEA6",
    "#C09D99",
    "#5CEDF3",
    "#A6AA5A",
    "#76AEB7",
)


def shift_colour(index: int) -> str:
    return SHIFTS[index % len(SHIFTS)]
