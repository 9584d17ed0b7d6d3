"""The same calls taken elsewhere: by a team in each region, or at a candidate site."""

from decimal import Decimal

from solver.roster.figures import rounded
from solver.support.calls.agents import Effort, plan_agents
from solver.support.calls.experts import plan_experts
from solver.support.calls.payroll import payroll
from solver.support.calls.places import Region, Site
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import WEEKS_PER_YEAR, Pooling, Team


def compare_pooling(problem: CallCentreProblem, effort: Effort) -> Pooling | None:
    """None without regions, or if time ran out."""
    if not problem.regions or (central := _team(None, problem, effort)) is None:
        return None
    found = [_team(each.name, for_region(problem, each), effort) for each in problem.regions]
    teams = tuple(team for team in found if team)
    if len(teams) < len(found):
        return None
    cost = sum((team.cost for team in teams), Decimal(0))
    return Pooling(central=central, regional=teams, regional_cost=cost, saving=cost - central.cost)


def compare_sites(problem: CallCentreProblem, effort: Effort) -> tuple[Team, ...]:
    """Cheapest first, without those that time ran out on."""
    found = (_team(site.name, at_site(problem, site), effort) for site in problem.sites)
    return tuple(sorted((team for team in found if team), key=lambda team: team.cost))


def at_site(problem: CallCentreProblem, site: Site) -> CallCentreProblem:
    """The problem of one team at that site, which takes all the calls on its own clock."""
    home = Region.model_construct(
        name=site.name,
        workload_minutes=problem.workload_minutes,
        calls=problem.calls,
        expert_minutes=problem.expert_minutes,
    )
    regions = tuple(
        region.model_copy(update={"timezone": region.timezone or problem.timezone})
        for region in problem.regions or (home,)
    )
    terms = {
        name: value
        for name in ("timezone", "wage", "overtime_wage", "night", "expert_salary")
        if (value := getattr(site, name)) is not None
    }
    if site.wage is not None and problem.wage and problem.overtime_wage:
        terms.setdefault("overtime_wage", rounded(site.wage * problem.overtime_wage / problem.wage))
    gone = dict.fromkeys(("workload_minutes", "calls", "expert_minutes", "min_on_duty"))
    return problem.model_copy(update=terms | gone | {"regions": regions, "sites": ()})


def for_region(problem: CallCentreProblem, region: Region) -> CallCentreProblem:
    """The problem of a team that sits in the region and takes only its calls."""
    return at_site(problem.model_copy(update={"regions": (region,)}), region)


def _team(name: str | None, problem: CallCentreProblem, effort: Effort) -> Team | None:
    if effort.is_spent:
        return None
    # A minimum is set for one team on one clock, so a fair comparison leaves it out.
    agents = plan_agents(problem.model_copy(update={"min_on_duty": None}), effort)
    if agents is None or not agents.proved:
        return None
    experts = plan_experts(problem)
    expert_cost = experts.cost if experts else Decimal(0)
    return Team(
        name=name,
        cost=agents.pay.total + expert_cost,
        yearly_cost=agents.pay.total * WEEKS_PER_YEAR + (experts.yearly_cost if experts else 0),
        agent_cost=agents.pay.total,
        expert_cost=expert_cost,
        first_shift=agents.first_shift,
        agents=payroll(agents.shifts, problem.shift_hours, problem.rules, effort.deadline).people,
        experts=experts.payroll.people if experts else 0,
    )
