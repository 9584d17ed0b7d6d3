import pytest

from solver.events import search
from solver.events.enquiry import enquire
from solver.events.problem import Event, EventsProblem
from solver.events.solve import solve
from tests.solver.events import brute_force as brute


def figures(result, part):
    return tuple(getattr(stage, part) for stage in result.stages)


@pytest.mark.parametrize("seed", range(120))
def test_every_aim_is_the_best_of_all_plans(seed):
    venue = brute.random_venue(seed)
    result, best = solve(EventsProblem.model_validate(venue)), brute.best_figures(venue)
    if best is None:
        assert result.status == "infeasible"
    else:
        assert result.status == "optimal"
        assert figures(result, "value") == figures(result, "bound") == best
        assert (result.value, result.cost, result.switches) == (*best[:2], best[4])
        assert len(result.moves) == best[2] + best[3]


@pytest.mark.parametrize("seed", range(200, 240))
@pytest.mark.parametrize("exact_at_the_end", [True, False])
def test_the_methods_for_large_venues_keep_honest_bounds(seed, exact_at_the_end, monkeypatch):
    monkeypatch.setattr(search, "TINY", 0)
    if not exact_at_the_end:
        monkeypatch.setattr(search, "SMALL", 0)
        monkeypatch.setattr(search, "PATIENCE", 2)
    venue = brute.random_venue(seed)
    result, best = solve(EventsProblem.model_validate(venue)), brute.best_figures(venue)
    if best is None:
        assert result.status == "infeasible"
        return
    # A neighbourhood is the whole of a venue this small, so the best plan is found either way.
    assert figures(result, "value") == best
    value, *rest = figures(result, "bound")
    assert value >= best[0]
    assert all(bound <= least for bound, least in zip(rest, best[1:], strict=True))
    if exact_at_the_end:
        assert (value, *rest) == best


@pytest.mark.parametrize("seed", range(300, 340))
def test_a_conflict_names_events_that_clash_and_no_others(seed):
    venue = brute.random_venue(seed)
    for event in venue["events"]:
        booking = event.setdefault("booking", {"start": event["starts"][0]["period"], "rooms": []})
        booking["confirmed"] = True
    result = solve(EventsProblem.model_validate(venue))
    assert bool(result.conflicts) == (brute.best_figures(venue) is None)
    for conflict in result.conflicts:
        offers = [brute.places(venue, e) for e in venue["events"] if e["name"] in conflict.events]
        assert not any(brute.plans(offers))
        if all(offers) and len(offers) > 1:
            assert all(any(brute.plans(offers[:n] + offers[n + 1 :])) for n in range(len(offers)))


def standing_venue(seed):
    """A random venue with one lawful plan, not the best, entered as its bookings."""
    venue = brute.random_venue(seed, events=7)
    newcomer = venue["events"].pop()
    newcomer.pop("booking", None)
    taken, booked = frozenset(), []
    for number, event in enumerate(venue["events"]):
        event.pop("booking", None)
        if place := next((p for p in brute.places(venue, event) if not p.cells & taken), None):
            event["booking"] = {"start": place.start, "rooms": sorted(place.rooms)}
            event["booking"]["confirmed"] = number == seed % 7
            taken |= place.cells
            booked.append((event, place))
    return venue, newcomer, booked, taken


@pytest.mark.parametrize("seed", range(400, 480))
def test_an_enquiry_finds_the_fewest_moves(seed):
    venue, newcomer, booked, taken = standing_venue(seed)
    events, cost = [event for event, _ in booked], sum(place.cost for _, place in booked)
    enquiry = enquire(EventsProblem.model_validate(venue), Event(**newcomer), time_limit=60)

    wanted = sorted(each["period"] for each in newcomer["starts"])
    assert [answer.start for answer in enquiry.answers] == wanted
    for answer in enquiry.answers:
        offers = [brute.places_at(venue, newcomer, answer.start)]
        ways = []
        for _, *plan in brute.plans(offers + [brute.places(venue, event) for event in events]):
            dates, rooms = brute.changes(events, plan)
            ways.append((dates + rooms, dates, sum(place.cost for place in plan) - cost))
        if not ways:
            assert answer.verdict == "blocked"
            continue
        new_dates = sum(not move.rooms_only for move in answer.moves)
        assert (len(answer.moves), new_dates, answer.added_cost) == min(ways)
        assert answer.verdict == ("fits_with_moves" if min(ways)[0] else "fits")

    others = range(1 + newcomer["set_up"], venue["periods"] - newcomer["duration"] + 2)
    open_starts = [
        start
        for start in others
        if start not in wanted
        and any(not place.cells & taken for place in brute.places_at(venue, newcomer, start))
    ]
    open_starts.sort(key=lambda start: min(abs(start - each) for each in wanted))
    assert [each.start for each in enquiry.alternatives] == open_starts[:3]
