"""The clinic's season as two yearly harmonics, and the model's values that give it."""

from functools import lru_cache

import numpy as np

from core.arrays import Floats
from core.model.library import builtin_model
from core.model.model import Model
from core.solve.solver import solve

Season = tuple[complex, complex]
"""Cases at month m, over their mean, are 1 plus the real parts of each times exp(i·k·2π·m/12)."""

NO_SEASON: Season = (0j, 0j)
_HARMONICS = (("a1", "peak1", 12), ("a2", "peak2", 6))
_SPEEDS = 2 * np.pi / np.array([cycle for _, _, cycle in _HARMONICS])
_PROBE: Season = (0.02 + 0j, 0.02 + 0j)
_CORRECTIONS = 6


def planning_model() -> Model:
    return builtin_model("under5")


def model_values(changes: dict[str, float]) -> tuple[list[float], list[float]]:
    """The model's parameters and its starting values, as the solver takes them."""
    model, usual = planning_model(), planning_model().presets[0]
    values = {**usual.parameters, **usual.initial, **changes}
    return [values[n] for n in model.parameter_names], [values[n] for n in model.compartment_names]


def fitted_season(months: Floats, relative: Floats) -> Season:
    """From counts over their own year's mean, shrunk as far as their scatter could explain."""
    angles = np.outer(months, _SPEEDS)
    design = np.column_stack([np.ones(len(months)), np.cos(angles), -np.sin(angles)])
    found = np.linalg.lstsq(design, relative)[0]
    noise = 4 * np.var(relative - design @ found, ddof=5) / len(months)
    first, second = (
        wave * (1 - noise / abs(wave) ** 2) / found[0] if abs(wave) ** 2 > noise + 1e-12 else 0j
        for wave in found[1:3] + 1j * found[3:]
    )
    return complex(first), complex(second)


def season_at(season: Season, months: Floats) -> Floats:
    """Kept well above 0, because counts are divided by it."""
    waves = np.exp(1j * np.outer(months, _SPEEDS)) @ np.array(season)
    return np.asarray(np.maximum(1 + waves.real, 0.2))


def season_values(season: Season, start: float) -> dict[str, float]:
    """For a run whose time 0 is `start` months into the year. A very sharp season is blunted."""
    return _values(_forcing(season), start)


@lru_cache(maxsize=8)
def _forcing(season: Season) -> Season:
    """The swing of transmission under which the model's cases have this season.

    Cases answer a small swing in proportion; a few corrections make up for a large one.
    """
    forcing = np.zeros(2, dtype=np.complex128)
    if season != NO_SEASON:
        gains = np.array(_answer(_PROBE)) / _PROBE
        limits = np.array([planning_model().parameter(each[0]).maximum for each in _HARMONICS])
        for _ in range(_CORRECTIONS):
            forcing += (np.array(season) - _answer((forcing[0], forcing[1]))) / gains
            forcing *= limits / np.maximum(np.abs(forcing), limits)
    return complex(forcing[0]), complex(forcing[1])


def _answer(forcing: Season) -> Season:
    run = solve(planning_model(), np.arange(25.0), *model_values(_values(forcing, 0.0)))
    cases = run.counts[0, -12:, 0]
    first, second = np.fft.rfft(cases / cases.mean())[1:3] / 6 * np.exp(-0.5j * _SPEEDS)
    return complex(first), complex(second)


def _values(forcing: Season, start: float) -> dict[str, float]:
    values = {}
    for (swing, peak, cycle), wave in zip(_HARMONICS, forcing, strict=True):
        values[swing] = min(abs(wave), planning_model().parameter(swing).maximum)
        values[peak] = float((-np.angle(wave) / (2 * np.pi) * cycle - start) % cycle)
    return values
