"""Made-up sales files."""

from datetime import date, timedelta


def till_export():
    """Four weeks, shut on Sundays: 100 an hour from 8 to 16, and 400 at noon on Saturdays."""
    days = [date(2026, 11, 16) + timedelta(days=day) for day in range(28) if day % 7 != 6]
    rows = [
        f"{day} {hour:02}:00,{hour * 7 % 11},{400 if (day.weekday(), hour) == (5, 12) else 100}.00"
        for day in days
        for hour in range(8, 16)
    ]
    return "\n".join(["time,tickets,revenue", *rows]).encode()
