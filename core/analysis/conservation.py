"""Totals that never change, such as the population when there are no births or deaths."""

from dataclasses import dataclass

import numpy as np

from core.analysis.system import System
from core.arrays import Floats, Mask


@dataclass(frozen=True, eq=False)
class Laws:
    """Each row of `weights @ state` is constant, and fixes the compartment in `pivots`."""

    weights: Floats
    pivots: list[int]


def conservation_laws(system: System, among: Mask, empty: Mask | None = None) -> Laws:
    """The laws that involve only `among`, while the compartments in `empty` stay at zero.

    They are found from values and not from the diagram, because births of mu * N balance deaths
    and a rate of zero removes a flow.
    """
    states = system.samples(2 * len(among) + 4)
    if empty is not None:
        states[:, empty] = 0.0
    rates = system.rates(states)
    rates = rates[np.isfinite(rates).all(axis=1)]
    weights = np.zeros((0, len(among)))
    if among.any() and len(rates) >= among.sum():
        effects = system.stoichiometry[among].T
        traffic = (np.abs(rates) @ np.abs(effects)).max(axis=0)
        traffic[traffic == 0] = 1.0
        _, sizes, directions = np.linalg.svd(rates @ effects / traffic)
        found = directions[sizes < 1e-14 * len(rates)]
        weights = np.zeros((len(found), len(among)))
        weights[:, among] = np.where(np.abs(found) > 1e-12, found, 0.0) / traffic
    return reduced(weights, among, system.infected)


def reduced(weights: Floats, among: Mask, infected: Mask) -> Laws:
    """Reduced row echelon form over `among`, with uninfected pivots where there is a choice."""
    rows = weights / np.abs(weights).max(axis=1, keepdims=True)
    pivots: list[int] = []
    for column in sorted(np.flatnonzero(among).tolist(), key=lambda index: bool(infected[index])):
        done = len(pivots)
        if done == len(rows):
            break
        best = done + int(np.abs(rows[done:, column]).argmax())
        if abs(rows[best, column]) > 1e-8:
            rows[[done, best]] = rows[[best, done]]
            lead = rows[done] / rows[done, column]
            rows -= np.outer(rows[:, column], lead)
            rows[done] = lead
            pivots.append(column)
    rows = rows[: len(pivots)]
    # The weights are nearly always whole numbers, and exact ones keep zero eigenvalues zero.
    return Laws(np.where(np.abs(rows - rows.round()) < 1e-6, rows.round(), rows), pivots)
