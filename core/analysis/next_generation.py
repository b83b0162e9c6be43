"""The next-generation matrix F V⁻¹, at one state or many."""

import numpy as np

from core.analysis.graph import reachability
from core.analysis.system import System
from core.arrays import Floats, Mask


def parts_from(system: System, slopes: Floats) -> tuple[Floats, Floats]:
    """F (new infections) and V (all other movement), from flows' slopes by infected compartment."""
    effects = system.stoichiometry[system.infected]
    arrivals = np.where((effects > 0) & system.infections, effects, 0.0)
    return arrivals @ slopes, (arrivals - effects) @ slopes


def parts_at(system: System, state: Floats) -> tuple[Floats, Floats]:
    return parts_from(system, system.slopes(state)[..., system.infected])


def transmitting(new: Floats, moves: Floats) -> Mask:
    """The compartments between infection and transmission. A dead end would make V singular."""
    reach = reachability(moves.T != 0)
    return np.asarray(reach[new.any(axis=1)].any(axis=0) & reach[:, new.any(axis=0)].any(axis=1))


def spectral_radius(new: Floats, moves: Floats) -> Floats:
    """Of F V⁻¹, over any leading axes. NaN where the infectious never stop being so."""
    shape, size = new.shape[:-2], new.shape[-1]
    new, moves = new.reshape(-1, size, size), moves.reshape(-1, size, size)
    radius = np.full(len(new), np.nan)
    forwards = new >= -1e-12 * np.abs(new).max(axis=(1, 2), keepdims=True)
    finite = np.flatnonzero((forwards & np.isfinite(new + moves)).all(axis=(1, 2)))
    # Which compartments transmit depends on which entries are zero, so like is taken with like.
    patterns = np.hstack([new != 0, moves != 0])[finite].reshape(len(finite), 2 * size * size)
    keys = np.packbits(patterns, axis=1)
    kinds = np.zeros(len(finite), dtype=np.intp)
    if (keys != keys[:1]).any():
        _, kinds = np.unique(keys.view(f"V{keys.shape[1]}").ravel(), return_inverse=True)
    for kind in range(kinds.max(initial=-1) + 1):
        alike = finite[kinds == kind]
        counts = transmitting(new[alike[0]], moves[alike[0]])
        part = np.ix_(alike, counts, counts)
        radius[alike] = _radius(new[part], moves[part]) if counts.any() else 0.0
    return radius.reshape(shape)


def _radius(new: Floats, moves: Floats) -> Floats:
    radius = np.full(len(new), np.nan)
    sign, size = np.linalg.slogdet(moves)
    diagonal = np.log(np.abs(np.diagonal(moves, axis1=1, axis2=2))).sum(axis=1)
    usable = np.flatnonzero((sign > 0) & (size - diagonal > np.log(1e-14)))
    stays = np.linalg.inv(moves[usable])
    # V⁻¹ holds times spent in each compartment, so a negative one means growth with no infection.
    decays = (stays.sum(axis=1) > 0).all(axis=1)
    entries = new[0].any(axis=1)
    matrices = (new[usable][:, entries] @ stays)[:, :, entries]
    good = decays & np.isfinite(matrices).all(axis=(1, 2))
    values = matrices[good, 0] if entries.sum() == 1 else np.linalg.eigvals(matrices[good])
    radius[usable[good]] = np.abs(values).max(axis=1)
    return radius


def effective_number(system: System, states: Floats) -> Floats:
    """New cases for each case, were the population to stay as it is in each of `states`.

    Each flow keeps the pattern it has with nobody infected, scaled to its actual rate. That gives
    R0 S/N in an SIR model, and exactly 1 at any endemic equilibrium.
    """
    nobody = states * ~system.infected
    slopes = system.slopes(nobody)[..., system.infected]
    predicted = (slopes @ states[..., system.infected, None])[..., 0]
    effects = system.stoichiometry[system.infected]
    # Infections that arrive from outside are not caused by the cases here.
    from_outside = np.where(effects.sum(axis=0) > 0, system.rates(nobody), 0.0)
    caused = system.rates(states) - from_outside
    measurable = (predicted > 0) & (caused > 1e-9 * from_outside)
    scaled = slopes * np.where(measurable, caused / predicted, 1.0)[..., None]
    return spectral_radius(*parts_from(system, scaled))
