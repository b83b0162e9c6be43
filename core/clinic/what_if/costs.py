"""What a change costs, in today's rupiah and without discounting."""

import math
from dataclasses import dataclass

import numpy as np

from core.analysis.bands import quantiles_of
from core.analysis.estimate import Estimate
from core.arrays import Floats
from core.clinic.what_if.deaths import yearly_births
from core.model.quantity import Quantity
from core.scenario.plan_quantities import HIB, HIB_COST, PCV, PCV_COST, TREATED, TREATMENT_COST
from core.scenario.plan_settings import PlanSettings

_PRICES = {PCV: PCV_COST, HIB: HIB_COST, TREATED: TREATMENT_COST}


@dataclass(frozen=True)
class Costs:
    total: Estimate | None = None
    per_case: Estimate | None = None
    missing: tuple[Quantity, ...] = ()
    """Prices that the change needs, where only others were given."""


def spread(draws: Floats) -> Floats:
    """The 2.5%, 25%, central, 75% and 97.5% rows, for draws along the last axis."""
    rows, central = quantiles_of(draws[..., 1:]), draws[..., 0]
    rows[:2], rows[2], rows[3:] = np.minimum(rows[:2], central), central, rows[3:].clip(central)
    return rows


def estimate_of(rows: Floats) -> Estimate:
    return Estimate(float(rows[2]), float(rows[0]), float(rows[4]))


def costs_of(
    settings: PlanSettings, population: int, sick: float, sick_averted: Floats, averted: Floats
) -> Costs:
    """`sick` counts every child with pneumonia; `averted` is in the terms that the plan reports."""
    prices = {lever: settings.value(price.name) for lever, price in _PRICES.items()}
    priced = [lever for lever in settings.changed if lever in prices]
    if not any(prices.values()) or not priced:
        return Costs()
    if missing := tuple(_PRICES[lever] for lever in priced if not prices[lever]):
        return Costs(missing=missing)
    rise = {lever: settings.ends(lever)[1] - settings.ends(lever)[0] for lever in prices}
    births = yearly_births(population) * settings.years
    vaccines = births * sum(rise[lever] * prices[lever] for lever in (PCV, HIB))
    # Treating more children averts no case, so it stays out of the cost of averting one.
    prevention = vaccines - prices[TREATED] * settings.ends(TREATED)[0] * sick_averted
    total = prevention + prices[TREATED] * rise[TREATED] * (sick - sick_averted)
    return Costs(estimate_of(spread(total)), _per_case(prevention, averted))


def _per_case(cost: Floats, averted: Floats) -> Estimate | None:
    """A draw that averts nothing has no finite cost a case, so the high end may be infinite."""
    if averted[0] <= 0 or cost[0] <= 0:
        return None
    helps = averted > 0
    ratios = np.where(helps, cost / np.where(helps, averted, 1), math.inf)
    ranked, tail = np.sort(ratios[1:]), len(ratios) // 40
    low, high = ranked[tail - 1 : tail + 1].mean(), ranked[-tail - 1 : -tail + 1].mean()
    return Estimate(float(ratios[0]), float(min(low, ratios[0])), float(max(high, ratios[0])))
