"""Which compartments lead to which."""

import numpy as np

from core.arrays import Mask


def reachability(leads_to: Mask) -> Mask:
    """From direct links `[from, to]`, all indirect ones. Each compartment reaches itself."""
    reach = leads_to | np.eye(len(leads_to), dtype=bool)
    for _ in range(len(leads_to).bit_length()):
        reach = reach.astype(float) @ reach > 0
    return reach
