"""The value of a parameter at which R0 is 1, or why there is none."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from core import limits
from core.analysis.analyse import analyse
from core.analysis.meaning import ratio_text
from core.analysis.r0_grid import QuickR0, r0_at, r0_over
from core.arrays import Floats
from core.model.quantity import Quantity
from core.scenario.scenario import Scenario
from core.text import Text, number_text
from core.work import UNWATCHED, Watch

_DECADES = 9
_ROUNDING = 1e-14
_MOST_LEVERS = 40

_INDEPENDENT = Text("R0 does not depend on {name}.", "R0 tidak bergantung pada {name}.")
_CONSTANT = Text(
    "R0 is {r0} for every {name} above {low}.", "R0 bernilai {r0} untuk semua {name} di atas {low}."
)
_ONLY_AT = Text(
    "Of the values tried, R0 exists only at {name} = {low}, where it is {r0}. Nothing can be said "
    "of a threshold.",
    "Dari nilai yang dicoba, R0 hanya ada pada {name} = {low}, yaitu {r0}. Nilai ambang tidak "
    "dapat disimpulkan.",
)
_JUMPS = Text(
    "R0 passes 1 only by a jump, or where it does not exist, as {name} changes.",
    "Saat {name} berubah, R0 hanya melewati 1 dengan melompat atau saat tidak terdefinisi.",
)
_ABOVE = Text(
    "R0 stays above 1 {where}; it is {best} at its lowest.",
    "R0 tetap di atas 1 {where}; terendah {best}.",
)
_BELOW = Text(
    "R0 stays below 1 {where}; it is {best} at its highest.",
    "R0 tetap di bawah 1 {where}; tertinggi {best}.",
)
_FROM_TO = Text(
    "for every {name} from {low} to {high}", "untuk semua {name} dari {low} sampai {high}"
)
_ABOVE_UP_TO = Text(
    "for every {name} above {low}, up to {high}", "untuk semua {name} di atas {low} sampai {high}"
)
_WHERE_IT_EXISTS = Text(
    "at those values of {name} at which it exists", "pada nilai {name} yang memiliki R0"
)
_UNDEFINED_ELSEWHERE = Text(
    "At others it is undefined, and nothing can be said.",
    "Pada nilai lain R0 tidak terdefinisi, sehingga tidak ada kesimpulan.",
)


@dataclass(frozen=True)
class Threshold:
    parameter: str
    value: float | None
    """The one nearest the scenario's value, where there are several."""
    others: tuple[float, ...] = ()
    reason: Text = Text()
    """Why there is none."""


@np.errstate(all="ignore")
def threshold(scenario: Scenario, parameter: str, watch: Watch = UNWATCHED) -> Threshold:
    """Return the Threshold: the value of `parameter` at which `scenario` has an R0 of 1.

    It searches every possible value, the others staying as they are, and says why if none will do.
    `watch` follows or cancels the work.
    """
    from scipy.optimize import brentq

    quantity, own = scenario.model.parameter(parameter), scenario.value(parameter)
    values = _candidates(quantity, own, 361)
    if QuickR0(scenario, {parameter: values}).is_slow:
        values = _candidates(quantity, own, 121)
    r0 = r0_over(scenario, {parameter: values}, watch)

    def excess(value: float) -> float:
        watch.check()
        return float(np.nan_to_num(r0_at(scenario, {parameter: value}) - 1, nan=1e300))

    roots = set()
    for index in np.flatnonzero(_crossings(r0)):
        low, high = values[index : index + 2].tolist()
        if excess(low) * excess(high) < 0:
            root = brentq(excess, low, high, xtol=1e-300, rtol=1e-14, disp=False)
        else:
            root = _edge(excess, *sorted((low, high), key=lambda end: abs(excess(end))))
        if abs(excess(root)) < 1e-7:  # R0 may also pass 1 by a jump.
            roots.add(float(f"{root:.13g}"))
    if not roots or _is_constant(r0):
        return Threshold(parameter, None, reason=_why_none(scenario, quantity, values, r0))
    nearest, *others = sorted(roots, key=lambda root: _distance(quantity, own, root))
    return Threshold(parameter, nearest, tuple(sorted(others)))


@np.errstate(all="ignore")
def nearest_lever(scenario: Scenario, watch: Watch = UNWATCHED) -> Text:
    """One sentence on the smallest single change that makes R0 1. Quick enough for a slider."""
    levers = scenario.model.levers
    if not 0 < len(levers) <= _MOST_LEVERS:
        return Text()
    own = [scenario.value(each.name) for each in levers]

    def varied(rows: Floats) -> dict[str, Floats]:
        """Row k varies lever k."""
        mine = np.eye(len(levers), dtype=bool)[:, :, None]
        return {each.name: np.where(mine[k], rows, own[k]) for k, each in enumerate(levers)}

    rows = np.array([_candidates(each, own[k], 73) for k, each in enumerate(levers)])
    quick, picks = QuickR0(scenario, varied(rows)), np.arange(len(levers))
    refinements = (8, 8, 8) if quick.is_slow else (200,)
    if quick.is_slow:
        rows = np.array([_candidates(each, own[k], 19) for k, each in enumerate(levers)])
    r0 = quick.over(varied(rows), watch)
    found, is_lowest = _crossings(r0).any(axis=1), rows == rows[:, :1]
    searched = [*compress(levers, (np.isfinite(r0) | is_lowest).all(axis=1))]
    for points in (*refinements, 0):
        away = np.abs(rows[:, 1:] + rows[:, :-1] - 2 * np.array(own)[:, None])
        index = np.where(_crossings(r0), away, np.inf).argmin(axis=1)
        low, high = rows[picks, index], rows[picks, index + 1]
        if points:
            low, high = np.where(found, low, own), np.where(found, high, own)
            rows = np.linspace(low, high, points, axis=1)
            r0 = quick.over(varied(rows), watch)
    share = (1 - r0[picks, index]) / (r0[picks, index + 1] - r0[picks, index])
    roots = (low + share * (high - low)).tolist()
    for k in sorted(np.flatnonzero(found), key=lambda k: _distance(levers[k], own[k], roots[k])):
        if abs(r0_at(scenario, {levers[k].name: roots[k]}) - 1) < 1e-4:
            return _lever_sentence(levers[k], own[k], roots[k])
    return _no_lever(searched) if searched and not found.any() else Text()


def _edge(excess: Callable[[float], float], on: float, off: float) -> float:
    """R0 is 1 at `on`. Where it stays 1 over a stretch, the threshold is where that ends."""
    if abs(excess(on + 1e-6 * (off - on))) > _ROUNDING:
        return on
    for _ in range(50):
        middle = (on + off) / 2
        on, off = (middle, off) if abs(excess(middle)) <= _ROUNDING else (on, middle)
    return on


def _candidates(quantity: Quantity, own: float, count: int) -> Floats:
    """`count` values and `own`, in order: even over a bounded range, else over many decades."""
    low, high = quantity.minimum, quantity.maximum
    size = abs(own or quantity.default or 1.0)
    if high - low <= 1e3 * size or quantity.kind == "share":
        values = np.linspace(low, high, count)
    elif low < 0:
        reach = math.asinh(10.0**_DECADES)
        values = np.sinh(np.linspace(-reach, reach, count)) * size
    else:
        values = np.append(0.0, size * np.logspace(-_DECADES, _DECADES, count - 1))
    return np.sort(np.append(values.clip(low, high), own))


def _crossings(r0: Floats) -> Floats:
    excess = np.where(np.abs(r0 - 1) <= _ROUNDING, 0.0, r0 - 1)
    before, after = excess[..., :-1], excess[..., 1:]
    return np.asarray((np.sign(before) * np.sign(after) <= 0) & (before != after))


def _distance(quantity: Quantity, own: float, other: float) -> float:
    """A share is judged by the points it moves, and anything else by the factor."""
    if quantity.kind == "share" or own * other <= 0:
        return abs(other - own) / (1.0 if quantity.kind == "share" else abs(own or other or 1.0))
    return abs(math.log(other / own))


def _is_constant(r0: Floats) -> bool:
    known = r0[np.isfinite(r0)]
    return len(known) > 1 and bool(np.ptp(known) <= 1e-6 * known.max())


def _why_none(scenario: Scenario, quantity: Quantity, values: Floats, r0: Floats) -> Text:
    """Speaks only of the values at which R0 exists."""
    known = np.flatnonzero(np.isfinite(r0))
    if not len(known):
        return analyse(scenario).meaning
    name, lowest = quantity.symbol, _end_text(values.item(0), quantity)
    above_lowest = r0[values > values[0]]
    if np.isfinite(r0).all() and _is_constant(r0):
        return _INDEPENDENT.format(name=name)
    # At a rate of exactly 0 the model is often another one.
    if np.isfinite(above_lowest).all() and _is_constant(above_lowest):
        return _CONSTANT.format(name=name, low=lowest, r0=ratio_text(above_lowest.item(-1), 5))
    low, high = (_end_text(values.item(end), quantity) for end in known[[0, -1]])
    best = ratio_text(float(r0[np.nanargmin(np.abs(r0 - 1))]))
    if values[known[0]] == values[known[-1]]:
        return _ONLY_AT.format(name=name, low=low, r0=best)
    if np.nanmin(r0) <= 1 <= np.nanmax(r0):
        return _JUMPS.format(name=name)
    side = _ABOVE if np.nanmin(r0) > 1 else _BELOW
    if np.isfinite(r0).all():
        where = _FROM_TO.format(name=name, low=low, high=high)
    elif np.isfinite(above_lowest).all():
        where = _ABOVE_UP_TO.format(name=name, low=lowest, high=high)
    else:
        where = _WHERE_IT_EXISTS.format(name=name)
        return Text.join([side.format(where=where, best=best), _UNDEFINED_ELSEWHERE])
    return side.format(where=where, best=best)


def _end_text(value: float, quantity: Quantity) -> Text:
    """Where the search merely stopped, a power of ten says enough. A file's own bound is exact."""
    if value in (quantity.minimum, quantity.maximum) and abs(value) < limits.LARGEST_VALUE:
        return number_text(value)
    if abs(value) < 1e6:
        return number_text(value, 3)
    raised = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
    power = str(math.floor(math.log10(abs(value)))).translate(raised)
    return Text.same(f"{'-' * (value < 0)}10{power}")


def _lever_sentence(lever: Quantity, own: float, root: float) -> Text:
    if math.isclose(own, root, rel_tol=1e-5):
        return Text()
    digits = next(n for n in range(3, 9) if f"{own:.{n}g}" != f"{root:.{n}g}")
    return Text(
        "In this model, R0 would be 1 with {name} at {root} instead of {own}.",
        "Menurut model ini, R0 menjadi 1 jika {name} bernilai {root}, bukan {own}.",
    ).format(name=lever.caption, root=lever.spoken(root, digits), own=lever.spoken(own, digits))


def _no_lever(levers: Sequence[Quantity]) -> Text:
    *others, last = (each.symbol[:12] for each in levers)
    symbols = [", ".join(others), last] if others else [last]
    return Text(
        "In this model, no change of {names} alone makes R0 1.",
        "Menurut model ini, mengubah {names} saja tidak dapat membuat R0 menjadi 1.",
    ).format(names=Text(" or ".join(symbols), " atau ".join(symbols)))
