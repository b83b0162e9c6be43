"""The chapters on what was given: the model, its values and its assumptions."""

from collections.abc import Iterator, Sequence

from core import Scenario, Text
from core.blocks.maths import Math, Name
from core.model.notation import symbols_of
from core.model.quantity import Quantity
from core.work import Watch
from gui.language import number, say
from gui.maths.diagram import Diagram
from gui.outcome import Outcome
from gui.plots.captions import label_of
from gui.topics.display import Cell, Table
from gui.topics.model import show_diagram
from gui.write_up.parts import Figure, Formulas, Part, Section, listing_of

_DIGITS = 10
_SYMBOL, _NAME = Text("Symbol", "Simbol"), Text("Name", "Keterangan")
_VALUE, _UNIT, _SOURCE = Text("Value", "Nilai"), Text("Unit", "Satuan"), Text("Source", "Sumber")
_CHANGED = Text("Changed from the preset's {value}.", "Diubah dari {value} pada set nilai.")
_FROM_PRESET = Text("Preset: {preset}.", "Set nilai: {preset}.")
_INFECTED = Text("Infected groups: {names}.", "Kelompok terinfeksi: {names}.")
_NOTES_APART = Text(
    "These notes come with the model. Their numbers do not follow the changes made here.",
    "Catatan ini bawaan model. Angka di dalamnya tidak mengikuti perubahan pada laporan ini.",
)
_OVERLAP = Text(
    "Where two changes of one parameter overlap, the later to start wins.",
    "Jika dua perubahan pada satu parameter tumpang tindih, yang dimulai belakangan berlaku.",
)


def the_model(outcome: Outcome, watch: Watch) -> Iterator[Part]:
    model, display = outcome.scenario.model, show_diagram(outcome, watch)
    *_, key_or_limit = (block for block in display.sheet if isinstance(block, str))
    yield Section(say(Text("The model", "Model")))
    yield say(model.description)
    yield f"{say(_SOURCE)}: {model.citation}" if model.citation else ""
    if isinstance(display.figure, Diagram):
        name = say(Text("Flow diagram.", "Diagram kompartemen."))
        yield Figure(display.figure, f"{name} {key_or_limit}")
    else:
        yield key_or_limit
    yield say(
        Text(
            "The model is this system of differential equations:",
            "Model ini berupa sistem persamaan diferensial berikut:",
        )
    )
    yield Formulas([block for block in display.sheet if isinstance(block, Math)])


def values(outcome: Outcome, _: Watch) -> Iterator[Part]:
    scenario, model = outcome.scenario, outcome.scenario.model
    symbols = _symbols(scenario)
    yield Section(say(Text("Starting values and parameters", "Nilai awal dan parameter")))
    caption = say(Text("The groups and their starting values.", "Kelompok dan nilai awalnya."))
    yield listing_of(caption, _quantities(scenario, model.compartments))
    if infected := [symbols[each.name] for each in model.compartments if each.infected]:
        yield say(_INFECTED.format(names=", ".join(infected)))
    if model.parameters:
        caption = say(Text("The parameters.", "Nilai parameter."))
        yield listing_of(caption, _quantities(scenario, model.parameters))
    else:
        yield say(Text("The model has no parameters.", "Model ini tidak memiliki parameter."))
    if scenario.interventions:
        yield listing_of(say(Text("Interventions.", "Intervensi.")), _interventions(scenario))
        changed = [change.parameter for change in scenario.interventions]
        yield say(_OVERLAP) if len(set(changed)) < len(changed) else ""


def assumptions(outcome: Outcome, _: Watch) -> Iterator[Part]:
    model = outcome.scenario.model
    notes = Text("Notes on the model and its source", "Catatan tentang model dan sumbernya")
    for title, items in ((Text("Assumptions", "Asumsi"), model.assumptions), (notes, model.notes)):
        if items:
            yield Section(say(title))
            yield from (f"• {say(item)}" for item in items)
    preset = Scenario.of(model, outcome.scenario.preset)
    if model.notes and not outcome.scenario.same_numbers_as(preset):
        yield say(_NOTES_APART)


def _symbols(scenario: Scenario) -> dict[str, str]:
    """As the equations have them."""
    symbols = symbols_of(scenario.model).items()
    return {name: symbol.text for name, symbol in symbols if isinstance(symbol, Name)}


def _quantities(scenario: Scenario, quantities: Sequence[Quantity]) -> Table:
    symbols, preset = _symbols(scenario), Scenario.of(scenario.model, scenario.preset)
    rows: list[list[Cell]] = [
        [
            symbols[each.name],
            "" if say(each.label) == symbols[each.name] else say(each.label),
            number(scenario.value(each.name), _DIGITS),
            say(each.unit),
            say(_source(each, scenario.value(each.name), preset)),
        ]
        for each in quantities
    ]
    return Table([say(each) for each in (_SYMBOL, _NAME, _VALUE, _UNIT, _SOURCE)], rows)


def _source(quantity: Quantity, value: float, preset: Scenario) -> Text:
    """A model file's source vouches only for the value that stands beside it."""
    if value != preset.value(quantity.name):
        return _CHANGED.format(value=number(preset.value(quantity.name), _DIGITS))
    if value != quantity.default:
        return _FROM_PRESET.format(preset=preset.model.preset(preset.preset).label)
    return quantity.source


def _interventions(scenario: Scenario) -> Table:
    header = (
        Text("Parameter", "Parameter"),
        Text("New value", "Nilai baru"),
        Text("From time", "Dari waktu"),
        Text("Until time", "Sampai waktu"),
        Text("Phased in over", "Bertahap selama"),
    )
    rows: list[list[Cell]] = [
        [
            label_of(scenario.model.parameter(change.parameter)),
            number(change.value, _DIGITS),
            number(change.start, _DIGITS),
            say(Text("for good", "seterusnya"))
            if change.end is None
            else number(change.end, _DIGITS),
            number(change.ramp, _DIGITS) if change.ramp else "",
        ]
        for change in scenario.interventions
    ]
    return Table([say(each) for each in header], rows)
