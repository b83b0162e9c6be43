"""Each facility's latest count against its own past, and its forecast."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from core.cases.findings import listed
from core.errors import InputError
from core.forecasting.expected import Standing, latest_standing
from core.forecasting.forecast import Forecast, forecast
from core.forecasting.needs import most_horizon
from core.series.facility import Facility
from core.text import Text, excerpt
from core.work import UNWATCHED, Watch

_URGENCY = ("high", "raised", "low", "lowered", "usual", "unknown")
_TOO_VARIED_FOR_CHANCE = 5
_COPIED = Text(
    "The counts of {names} are the same in every period. Check for a copied row.",
    "Angka {names} sama pada semua periode. Periksa apakah ada baris yang tersalin.",
)


@dataclass(frozen=True)
class DistrictRow:
    name: str
    standing: Standing
    forecast: Forecast | None
    """None where there are too few counts."""


def district(
    facilities: Sequence[Facility], horizon: int = 3, watch: Watch = UNWATCHED
) -> list[DistrictRow]:
    """The unusual ones first."""
    rows = []
    for each in watch.each([each for each in facilities if each.name]):
        try:
            ahead = forecast(each.series, min(horizon, most_horizon(each.series)))
        except InputError:
            ahead = None
        rows.append(DistrictRow(each.name, latest_standing(each.series), ahead))
    return sorted(rows, key=lambda row: (_URGENCY.index(row.standing.verdict), row.name.casefold()))


def copied(facilities: Sequence[Facility]) -> Text:
    """Names the facilities whose counts are all the same; empty where there are none."""
    alike = defaultdict(list)
    for each in facilities:
        if each.name and len(set(each.series.counts)) >= _TOO_VARIED_FOR_CHANCE:
            alike[each.series.periods, each.series.counts].append(excerpt(each.name, 40))
    groups = [names for names in alike.values() if len(names) > 1]
    return Text.join(_COPIED.format(names=listed(names)) for names in groups[:3])
