"""Seeded companies of the same build as the worked cases."""

import random
from itertools import pairwise


def company(seed, regions=2, kinds=2, scale=1):
    draw = random.Random(seed)

    def equipment(name):
        return {
            "name": name,
            "installed": draw.randint(100, 300) * scale,
            "installs_per_quarter": [draw.randint(0, 45 * scale) for _ in range(4)],
            "install_crew": draw.randint(2, 3),
            "install_hours": draw.choice([8, 16, 24]),
            "service_hours": {
                "monthly": 1,
                "quarterly": draw.randint(2, 3),
                "yearly": draw.randint(6, 9),
            },
            "repair_hours": draw.randint(4, 8),
            "failures_per_month": [draw.randint(5, 70 * scale) for _ in range(12)],
        }

    return [
        {"name": f"region {region}", "equipment": [equipment(f"kind {n}") for n in range(kinds)]}
        for region in range(regions)
    ]


def chain(regions):
    """Each region is a neighbour of the next."""
    pairs = pairwise(region["name"] for region in regions)
    return {"regions": regions, "neighbours": [{"regions": pair} for pair in pairs]}
