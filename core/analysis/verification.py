"""Each figure that a paper prints, beside the value that its equations give now."""

from dataclasses import dataclass, replace
from typing import Literal

from core.analysis.analyse import analyse
from core.analysis.peaks import peak_of
from core.analysis.result import KIND_LABELS, VERDICT_LABELS, Analysis
from core.analysis.threshold import threshold
from core.errors import SolveError
from core.model.equations import equations_of
from core.model.model import Model
from core.model.published import PrintedFigure
from core.scenario.scenario import Scenario
from core.solve.simulation import simulate
from core.text import Text, number_text
from core.work import UNWATCHED, Watch

Status = Literal["agrees", "differs", "broken"]
"""`differs` is a known difference. `broken` is a failed agreement or a difference that moved."""

STATUS_LABELS: dict[Status, Text] = {
    "agrees": Text("agrees", "sesuai"),
    "differs": Text("differs", "berbeda"),
    "broken": Text("UNEXPECTED", "TAK TERDUGA"),
}
# Algebra systems print ten digits, of which the last two carry their own rounding.
_PRINTERS_ROUNDING = 2e-8


@dataclass(frozen=True)
class Check:
    model: Model
    figure: PrintedFigure
    value: float | str | None

    @property
    def status(self) -> Status:
        known = self.figure.computed
        if known is None:
            return "agrees" if _matches(self.value, self.figure.printed, self.figure) else "broken"
        exactly = replace(self.figure, tolerance=None)
        return "differs" if _matches(self.value, known, exactly) else "broken"

    @property
    def subject(self) -> Text:
        values = [
            Text.join([Text.same(self.model.parameter(name).symbol), number_text(value)], " = ")
            for name, value in self.figure.parameters.items()
        ]
        return Text.join([_subject(self.model, self.figure.of), *values], "; ")

    @property
    def printed(self) -> Text:
        printed = self.figure.printed
        return _verdict(printed) or Text(printed, printed.replace(".", ","))

    @property
    def computed(self) -> Text:
        if not isinstance(self.value, float):
            return _verdict(self.value or "") or Text.same("–")
        digits = len(self.figure.printed.replace(".", "").lstrip("-0"))
        return number_text(self.value, min(max(digits + 1, 6), 10))


def verify(model: Model, watch: Watch = UNWATCHED) -> list[Check]:
    """Return a Check of each figure that the paper of `model` printed against the computed one.

    `watch` follows or cancels the work.
    """
    checks: list[Check] = []
    analysis = None
    for figure in watch.each(model.published):
        scenario = Scenario.of(model, figure.preset).with_values(figure.parameters)
        try:
            if analysis is None or analysis.scenario != scenario:
                analysis = analyse(scenario, watch.cancelled)
            value = _value_of(figure.of, analysis, watch)
        except (SolveError, ArithmeticError, ValueError):
            value = None
        checks.append(
            Check(model, figure, value * figure.times if isinstance(value, float) else value)
        )
    return checks


def _value_of(of: tuple[str, ...], analysis: Analysis, watch: Watch) -> float | str | None:
    scenario, found = analysis.scenario, {each.kind: each for each in analysis.equilibria}
    match of:
        case ("r0",):
            return analysis.r0
        case ("indicator", name):
            return analysis.indicators[name]
        case ("threshold", name):
            return threshold(scenario, name, watch).value
        case ("peak", name):
            return peak_of(simulate(scenario, watch.cancelled), name).value
        case ("start", name):
            start = (scenario.initial_vector, scenario.parameter_vector)
            return equations_of(scenario.model).defined_values(0.0, *start)[name]
        case ("disease-free" | "endemic" as kind, *rest) if kind in found:
            point = found["endemic" if kind == "endemic" else "disease-free"]
            if len(rest) == 1:
                return point.verdict if rest == ["verdict"] else point.state.get(rest[0])
            for value in point.eigenvalues[int(rest[1]) - 1 :][:1]:
                return value.imag if rest[0] == "imaginary" else value.real
    return None


def _matches(value: float | str | None, digits: str, figure: PrintedFigure) -> bool:
    """Within one unit of the last digit, since papers both round and cut."""
    if not isinstance(value, float):
        return value == digits
    expected, decimals = float(digits), len(digits.partition(".")[2])
    # A 0 or a 1 is printed short because it is exact.
    last_digit = 10.0**-decimals if len(digits.replace(".", "").lstrip("-0")) > 1 else 1e-9
    relative = max(figure.tolerance or 0.0, _PRINTERS_ROUNDING)
    return abs(value - expected) <= max(last_digit, relative * abs(expected))


def _verdict(name: str) -> Text:
    return next((label for key, label in VERDICT_LABELS.items() if key == name), Text())


def _subject(model: Model, of: tuple[str, ...]) -> Text:
    wordings = {
        "r0": Text.same("R0"),
        "threshold": Text("{name} at which R0 = 1", "{name} saat R0 = 1"),
        "peak": Text("Peak of {name}", "Puncak {name}"),
        "start": Text("{name} at the start", "{name} di awal"),
        "verdict": Text("Stability", "Kestabilan"),
        "eigenvalue": Text("Eigenvalue {name}, real part", "Nilai eigen {name}, bagian real"),
        "imaginary": Text("Eigenvalue {name}, imaginary part", "Nilai eigen {name}, imajiner"),
    }
    if of[0] == "indicator":
        return next(each.label for each in model.indicators if each.name == of[1])
    key = of[1] if of[0] in KIND_LABELS and (len(of) > 2 or of[1] == "verdict") else of[0]
    return wordings.get(key, Text.same("{name}")).format(name=of[-1])
