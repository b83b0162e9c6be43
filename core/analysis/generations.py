"""What one generation of R0 is, where infection passes through a vector or a reservoir."""

from dataclasses import dataclass

import numpy as np

from core.analysis.disease_free import DiseaseFree
from core.analysis.graph import cycles_in_order
from core.analysis.meaning import ratio_text
from core.analysis.next_generation import parts_at, transmitting
from core.analysis.reproduction import Reproduction, r0_at_state
from core.analysis.system import System
from core.text import Text, excerpt

_ONE_STEP = Text(
    "R0 counts one step as a generation, from {hosts} to {carriers} or back. With a vector or a "
    "reservoir, the number from person to person is {number}.",
    "R0 menghitung satu langkah sebagai satu generasi, dari {hosts} ke {carriers} atau sebaliknya. "
    "Dengan vektor atau reservoir, angka dari orang ke orang adalah {number}.",
)
_SUSTAINED = Text(
    "R0 counts one step as a generation, from {hosts} to {carriers} or back. The infection keeps "
    "itself going in {carriers}, so there is no number from person to person.",
    "R0 menghitung satu langkah sebagai satu generasi, dari {hosts} ke {carriers} atau sebaliknya. "
    "Infeksi bertahan sendiri di {carriers}, sehingga tidak ada angka dari orang ke orang.",
)
_WHOLE_WAY = Text(
    "One generation is the whole way from a case, through {carriers}, to the next cases. R0 is "
    "therefore the number from person to person.",
    "Satu generasi adalah seluruh jalan dari satu kasus, melalui {carriers}, ke kasus berikutnya. "
    "Jadi R0 adalah angka dari orang ke orang.",
)
_BY_WAY_OF = Text(
    "Where nobody else is infected, one case in {hosts} leads, by way of {carriers}, to {number} "
    "new cases there.",
    "Saat belum ada kasus lain, satu kasus di {hosts} menimbulkan {number} kasus baru di sana, "
    "melalui {carriers}.",
)
_EACH_STEP = Text(
    "At first, each step of the chain of infection multiplies it by {r0}.",
    "Pada awalnya, tiap langkah rantai penularan melipatgandakannya {r0} kali.",
)


@dataclass(frozen=True)
class Generations:
    person_to_person: float | None
    note: Text
    sentence: Text = Text()
    """In place of "one case leads to R0 new cases", where that would be false."""


def generations_of(
    system: System, disease_free: DiseaseFree | None, reproduction: Reproduction
) -> Generations | None:
    """None where infection passes straight from person to person."""
    if not reproduction.r0 or reproduction.state is None:
        return None
    new, moves = parts_at(system, reproduction.state)
    counted = np.flatnonzero(system.infected)[among := transmitting(new, moves)]
    new, effects = new[np.ix_(among, among)], system.stoichiometry != 0
    # Populations that no flow connects, the likeliest to be people first.
    populations = sorted(
        (each for each in cycles_in_order(effects @ effects.T) if each[counted].any()),
        key=lambda each: (not new[each[counted]].any(), -each.sum(), each.argmax()),
    )
    if len(populations) < 2:
        return None
    hosts, others = populations[0], populations[1:]
    is_host = hosts[counted]
    names = {
        key: excerpt(", ".join(system.model.compartments[k].symbol for k in counted[mask]), 30)
        for key, mask in (("hosts", is_host), ("carriers", ~is_host))
    }
    if not new[~is_host].any():
        return Generations(reproduction.r0, _WHOLE_WAY.format(**names))
    is_reservoir = any(not (each & ~system.infected).any() for each in others)
    passes_within = (new[np.ix_(each[counted], each[counted])].any() for each in populations)
    if all(passes_within) and not is_reservoir:
        return None  # Such as two towns, or children and adults: all are people.
    into_hosts = system.infections & (system.stoichiometry[hosts] > 0).any(axis=0)
    number = r0_at_state(system.counting_only(into_hosts), reproduction.state, disease_free).r0
    if number is None:
        each_step = _EACH_STEP.format(r0=ratio_text(reproduction.r0))
        return Generations(None, _SUSTAINED.format(**names), each_step)
    words = {"number": ratio_text(number, 4), **names}
    return Generations(number, _ONE_STEP.format(**words), _BY_WAY_OF.format(**words))
