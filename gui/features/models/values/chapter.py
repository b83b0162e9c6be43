"""The analysis report's chapter on the starting values, parameters and interventions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from core import Scenario, Text
from core.blocks import Block, Cell, Heading, Sentence, Table
from core.blocks.maths import Name
from core.model.notation import symbols_of
from core.model.quantity import Quantity
from core.work import Watch
from gui.language import number, say
from gui.render.captions import label_of
from gui.state.calculations import Outcome

_DIGITS = 10
_SYMBOL, _NAME = Text("Symbol", "Simbol"), Text("Name", "Keterangan")
_VALUE, _UNIT, _SOURCE = Text("Value", "Nilai"), Text("Unit", "Satuan"), Text("Source", "Sumber")
_CHANGED = Text("Changed from the preset's {value}.", "Diubah dari {value} pada set nilai.")
_FROM_PRESET = Text("Preset: {preset}.", "Set nilai: {preset}.")
_INFECTED = Text("Infected groups: {names}.", "Kelompok terinfeksi: {names}.")
_OVERLAP = Text(
    "Where two changes of one parameter overlap, the later to start wins.",
    "Jika dua perubahan pada satu parameter tumpang tindih, yang dimulai belakangan berlaku.",
)


def values_chapter(outcome: Outcome, _: Watch) -> Iterator[Block]:
    scenario, model = outcome.scenario, outcome.scenario.model
    symbols = _symbols(scenario)
    yield Heading(say(Text("Starting values and parameters", "Nilai awal dan parameter")))
    caption = say(Text("The groups and their starting values.", "Kelompok dan nilai awalnya."))
    yield replace(_quantities(scenario, model.compartments), caption=caption)
    if infected := [symbols[each.name] for each in model.compartments if each.infected]:
        yield Sentence(say(_INFECTED.format(names=", ".join(infected))))
    if model.parameters:
        caption = say(Text("The parameters.", "Nilai parameter."))
        yield replace(_quantities(scenario, model.parameters), caption=caption)
    else:
        yield Sentence(
            say(Text("The model has no parameters.", "Model ini tidak memiliki parameter."))
        )
    if scenario.interventions:
        yield replace(_interventions(scenario), caption=say(Text("Interventions.", "Intervensi.")))
        changed = [change.parameter for change in scenario.interventions]
        if len(set(changed)) < len(changed):
            yield Sentence(say(_OVERLAP))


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
