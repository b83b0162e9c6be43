"""Which compartments lead to which."""

import numpy as np

from core.arrays import Mask


def reachability(leads_to: Mask) -> Mask:
    """From direct links `[from, to]`, all indirect ones. Each compartment reaches itself."""
    reach = leads_to | np.eye(len(leads_to), dtype=bool)
    for _ in range(len(leads_to).bit_length()):
        reach = reach.astype(float) @ reach > 0
    return reach


def cycles_in_order(leads_to: Mask) -> list[Mask]:
    """The largest sets whose members all reach each other. None reaches one before it."""
    reach = reachability(leads_to)
    ordered = (reach & reach.T)[np.argsort(-reach.sum(axis=1), kind="stable")]
    return list({members.tobytes(): members for members in ordered}.values())
