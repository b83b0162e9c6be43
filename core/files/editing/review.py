"""Warnings about a model that runs, but is probably not what was meant."""

from collections.abc import Iterator

import numpy as np

from core.arrays import Floats
from core.files.editing.checking import TOTAL, Remark
from core.files.editing.draft import Section
from core.model.equations import equations_of
from core.model.expression import Operation, walk
from core.model.model import Model
from core.model.whole_equations import split_remarks
from core.scenario.scenario import Scenario
from core.text import Text, excerpt

_SAMPLES = 64


@np.errstate(all="ignore")
def review(scenario: Scenario, definitions: list[str] | None = None) -> list[Remark]:
    """`definitions` are in the order of their rows, where that is not the model's."""
    model = scenario.model
    order = definitions or [each.name for each in model.definitions]
    return [
        *(Remark(text, "flows", is_mistake=False) for text in split_remarks(model)),
        *dict.fromkeys(_about_flows(scenario)),
        *_about_infection(model),
        *_unused(model),
        *_totals(model, order),
    ]


def _warning(text: Text, section: Section, row: int | None, key: str, **values: object) -> Remark:
    return Remark(text.format(**values), section, row, key, is_mistake=False)


def _about_flows(scenario: Scenario) -> Iterator[Remark]:
    """Tried at many states, since a formula's signs cannot be read off its text."""
    model, random = scenario.model, np.random.default_rng(0)
    names = model.compartment_names
    shares = 10.0 ** random.uniform(-3, 0, (len(names), _SAMPLES))
    population = sum(scenario.initial_vector) or 1.0
    states = shares / shares.sum(axis=0) * population * random.uniform(0.1, 1, _SAMPLES)
    times = random.uniform(0, scenario.until, _SAMPLES)
    # A share may be set anywhere, and a value of 0 hides what the flow would do.
    values = [
        random.uniform(each.minimum, each.maximum, _SAMPLES)
        if each.kind == "share"
        else np.float64(scenario.value(each.name) or min(0.1, each.maximum))
        for each in model.parameters
    ]

    def rates(at: Floats) -> list[Floats]:
        return equations_of(model).array_rates(times, list(at), values)

    usual = rates(states)
    sources = {flow.source for flow in model.flows if flow.source}
    emptied = {name: rates(states * (np.array(names) != name)[:, None]) for name in sources}
    for index, flow in enumerate(model.flows):
        noise = 1e-12 * np.nanmax(np.abs(usual[index]), initial=0)
        if flow.source and np.any(emptied[flow.source][index] > noise):
            yield _warning(_DRAINS, "flows", flow.rows[-1], "rate", name=flow.source)
        if np.any(usual[index] < -noise):
            yield _warning(_BACKWARDS, "flows", flow.rows[0], "rate")


def _about_infection(model: Model) -> Iterator[Remark]:
    if not any(each.infected for each in model.compartments):
        yield _warning(_NOBODY_INFECTED, "compartments", None, "infected")
    elif not any(flow.infection for flow in model.flows):
        yield _warning(_NO_INFECTION, "flows", None, "infection")
    infected = {each.name for each in model.compartments if each.infected}
    for flow in model.flows:
        caused = equations_of(model).reached_from([flow.rate.names]) & infected
        if flow.infection and flow.source in infected and caused == {flow.source}:
            yield _warning(_NOT_NEW, "flows", flow.rows[0], "infection", name=flow.source)


def _unused(model: Model) -> Iterator[Remark]:
    formulas = [flow.rate for flow in model.flows]
    formulas += [each.expression for each in (*model.counts, *model.indicators)]
    used = equations_of(model).reached_from(each.names for each in formulas)
    for row, name in enumerate(model.parameter_names):
        if name not in used:
            yield _warning(_UNUSED, "parameters", row, "name", name=name)
    ends = {end for flow in model.flows for end in (flow.source, flow.target)}
    for row, name in enumerate(model.compartment_names):
        if name not in ends:
            yield _warning(_UNCONNECTED, "compartments", row, "name", name=name)


def _totals(model: Model, order: list[str]) -> Iterator[Remark]:
    """A compartment that is added to a model is easily left out of its N."""
    total = next((each.expression for each in model.definitions if each.name == TOTAL), None)
    if total is None or any(isinstance(n, Operation) and n.name != "+" for n in walk(total.tree)):
        return
    inside = equations_of(model).reached_from([total.names])
    living = {flow.source for flow in model.flows}
    left_out = [f.target for f in model.flows if f.source in inside and f.target not in inside]
    if names := [name for name in dict.fromkeys(left_out) if name and name in living]:
        yield _warning(
            _LEFT_OUT, "definitions", order.index(TOTAL), "rate", names=excerpt(", ".join(names))
        )


_DRAINS = Text(
    "This flow goes on when {name} is empty, which would make {name} negative. Multiply the rate "
    "by {name}.",
    "Aliran ini tetap berjalan saat {name} kosong, sehingga {name} bisa negatif. Kalikan lajunya "
    "dengan {name}.",
)
_BACKWARDS = Text(
    "This rate can be negative, and the flow would then run backwards. Check its minus signs, and "
    "shares that can add up to more than 1.",
    "Laju ini bisa negatif, sehingga alirannya berbalik arah. Periksa tanda minusnya, dan proporsi "
    "yang jumlahnya bisa melebihi 1.",
)
_NOBODY_INFECTED = Text(
    "No group is infected, so there is no R0. Tick Infected for each group that carries the "
    "infection, latent ones too.",
    "Belum ada kelompok terinfeksi, sehingga R0 tidak ada. Centang Terinfeksi pada tiap kelompok "
    "yang membawa infeksi, termasuk yang laten.",
)
_NO_INFECTION = Text(
    "No flow is a new infection, so there is no R0. Tick New infection for the flow by which "
    "people catch it.",
    "Belum ada aliran infeksi baru, sehingga R0 tidak ada. Centang Infeksi baru pada aliran "
    "tertularnya orang sehat.",
)
_NOT_NEW = Text(
    "People in {name} are already infected, so this is probably not a new infection. With it "
    "ticked, R0 has another value.",
    "Orang di {name} sudah terinfeksi, jadi ini mungkin bukan infeksi baru. Jika dicentang, nilai "
    "R0 menjadi lain.",
)
_UNUSED = Text(
    "{name} is used in no flow or count. Use it, or remove it.",
    "{name} tidak dipakai dalam aliran atau hitungan mana pun. Pakai, atau hapus.",
)
_UNCONNECTED = Text(
    "No flow enters or leaves {name}. Add one, or remove the group.",
    "Tidak ada aliran yang masuk ke atau keluar dari {name}. Tambahkan aliran, atau hapus "
    "kelompoknya.",
)
_LEFT_OUT = Text(
    "N leaves out {names}. If N is everyone alive, add that to it.",
    "N tidak memuat {names}. Jika N adalah semua yang hidup, tambahkan ke rumusnya.",
)
