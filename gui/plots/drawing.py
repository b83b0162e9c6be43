"""What a figure shows, in the user's language, apart from how it is laid out."""

from dataclasses import dataclass

from PySide6.QtCore import QCoreApplication

from core import Analysis, Intervention, Model, Scenario, Simulation, View
from core.analysis.meaning import format_ratio
from core.arrays import Floats
from core.model.quantity import Quantity
from gui import language
from gui.language import number, say

MOST_PANELS = 20


@dataclass(frozen=True, eq=False)
class Curve:
    label: str
    style: int
    values: Floats
    levels: tuple[float, ...]
    """Its values at the stable equilibria, where these are shown."""


@dataclass(frozen=True)
class Span:
    start: float
    end: float
    label: str


@dataclass(frozen=True, eq=False)
class Drawing:
    title: str
    subtitle: str
    time_title: str
    value_title: str
    warning: str
    times: Floats
    stops: Floats
    """The times at which the read-out stops: those of the exported numbers."""
    curves: tuple[Curve, ...]
    spans: tuple[Span, ...]
    in_panels: bool
    log_scale: bool

    @property
    def groups(self) -> list[tuple[Curve, ...]]:
        """The curves of each panel."""
        return [(curve,) for curve in self.curves] if self.in_panels else [self.curves]


def drawing_of(simulation: Simulation, analysis: Analysis | None, view: View) -> Drawing:
    scenario = simulation.scenario
    model = scenario.model
    equilibria = analysis.equilibria if analysis and view.equilibrium_lines else ()
    stable = [each.state for each in equilibria if each.stable]
    curves = tuple(
        Curve(
            label=label_of(each),
            style=index,
            values=simulation.fine_states[each.name],
            levels=tuple(state[each.name] for state in stable if each.name in state),
        )
        for index, each in enumerate(model.compartments)
        if each.name not in view.hidden
    )
    return Drawing(
        title=say(model.label),
        subtitle=_subtitle(scenario, analysis),
        time_title=say(model.time_unit.axis_title),
        value_title=_value_title(model, view),
        warning=" ".join(map(say, simulation.warnings)),
        times=simulation.fine_times,
        stops=simulation.times,
        curves=curves,
        spans=tuple(_span(change, scenario) for change in scenario.interventions),
        in_panels=view.layout == "panels" and 0 < len(curves) <= MOST_PANELS,
        log_scale=view.log_scale,
    )


def label_of(quantity: Quantity) -> str:
    label = say(quantity.label)
    return quantity.symbol if label == quantity.name else f"{label} ({quantity.symbol})"


def _subtitle(scenario: Scenario, analysis: Analysis | None) -> str:
    """Names what differs from the preset, so that a figure never passes for the paper's."""
    model = scenario.model
    preset = Scenario.of(model, scenario.preset)
    parts = []
    if analysis and analysis.r0 is not None:
        parts.append(f"R₀ = {format_ratio(analysis.r0, language.current())}")
    changes = [
        f"{each.symbol}{'(0)' if each.name in scenario.initial else ''} = {number(value)}"
        for each in (*model.parameters, *model.compartments)
        if (value := scenario.value(each.name)) != preset.value(each.name)
    ]
    label = say(model.preset(scenario.preset).label)
    changed = QCoreApplication.translate("Figure", "{preset}, changed: {values}")
    parts.append(changed.format(preset=label, values="; ".join(changes)) if changes else label)
    if scenario.method == "rk4":
        parts.append(f"RK4, h = {number(scenario.step)}")
    return "   ·   ".join(parts)


def _value_title(model: Model, view: View) -> str:
    title = QCoreApplication.translate("Figure", "Group size")
    if unit := say(model.population_unit):
        title += f" ({unit})"
    if view.log_scale:
        title += ", " + QCoreApplication.translate("Figure", "log scale")
    return title


def _span(change: Intervention, scenario: Scenario) -> Span:
    symbol = scenario.model.parameter(change.parameter).symbol
    end = min(scenario.until, change.end or scenario.until)
    return Span(change.start, end, f"{symbol} = {number(change.value)}")
