"""Each figure that a paper prints, beside the value that its equations give now."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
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

Status = Literal["agrees", "explained", "differs", "broken"]
"""`explained` comes out only with a changed value, a factor or a wider tolerance. `differs` is a
known difference. `broken` is a failed agreement or a difference that moved."""

STATUS_LABELS: dict[Status, Text] = {
    "agrees": Text("agrees", "sesuai"),
    "explained": Text("explained", "terjelaskan"),
    "differs": Text("differs", "berbeda"),
    "broken": Text("UNEXPECTED", "TAK TERDUGA"),
}
_COUNTED: dict[Status, Text] = {
    "explained": Text(
        "Explained by a changed value, a factor or rounded inputs: {n}.",
        "Terjelaskan dengan nilai yang diubah, pengali, atau pembulatan masukan: {n}.",
    ),
    "differs": Text("Different, as recorded: {n}.", "Berbeda, seperti yang tercatat: {n}."),
    "broken": Text("Not as recorded: {n}.", "Tidak seperti yang tercatat: {n}."),
}
_NEEDS = Text(
    "Needs {name} = {used}, where the paper prints {printed}.",
    "Memerlukan {name} = {used}, sedangkan makalah mencetak {printed}.",
)
# Algebra systems print ten digits, of which the last two carry their own rounding.
_PRINTERS_ROUNDING = 2e-8


@dataclass(frozen=True)
class Check:
    model: Model
    figure: PrintedFigure
    value: float | str | None
    misprints: tuple[PrintedFigure, ...] = ()
    """Values that the paper prints, with which this figure does not come out."""

    @property
    def status(self) -> Status:
        figure, exactly = self.figure, replace(self.figure, tolerance=None)
        if figure.computed is not None:
            recorded = replace(exactly, printed=figure.computed)
            return "differs" if _matches(self.value, recorded) else "broken"
        if not _matches(self.value, figure):
            return "broken"
        scaled = figure.times != 1 and isinstance(self.value, float) and self.value != 0
        changed = self.misprints or self._first_tries or self._has_reasoned_change
        return "explained" if scaled or changed or not _matches(self.value, exactly) else "agrees"

    @property
    def note(self) -> Text:
        """The file's reason, or what the figure needs where the file gives that elsewhere."""
        needs = [
            _NEEDS.format(
                name=self.model.quantity(each.of[1]).symbol,
                used=Scenario.of(self.model, each.preset).value(each.of[1]),
                printed=Check(self.model, each, None).printed,
            )
            for each in self.misprints
        ]
        reasons = (each.reason for each in (self.figure, *self._first_tries))
        return Text.join([next(filter(None, reasons), Text()), *needs])

    @property
    def _first_tries(self) -> list[PrintedFigure]:
        return [each for each in self.model.published if _is_retried(each, self.figure)]

    @property
    def _has_reasoned_change(self) -> bool:
        """A table's own values need no reason, so values that come with one are not the paper's."""
        figure, preset = self.figure, self.model.preset(self.figure.preset)
        changed = (
            figure.parameters[name] != preset.parameters[name] for name in figure.of_its_group
        )
        return bool(figure.reason) and figure.tolerance is None and any(changed)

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
    analysed = lru_cache(maxsize=2)(partial(_analysis_at, model, watch))

    def value_at(figure: PrintedFigure, values: Mapping[str, float]) -> float | str | None:
        try:
            value = _value_of(figure.of, analysed(figure.preset, tuple(values.items())), watch)
        except (SolveError, ArithmeticError, ValueError):
            return None
        return value * figure.times if isinstance(value, float) else value

    checks: list[Check] = []
    for figure in watch.each(model.published):
        check = Check(model, figure, value_at(figure, figure.parameters))
        if check.status in ("agrees", "explained") and (misprints := _misprints(model, figure)):
            stated = {each.of[1]: float(each.printed) for each in misprints}
            if not _matches(value_at(figure, {**stated, **figure.parameters}), figure):
                check = replace(check, misprints=misprints)
        checks.append(check)
    return checks


def summary_of(checks: Sequence[Check]) -> Text:
    """How many figures have each status. One that needed a change never counts as agreeing."""
    counts = Counter(check.status for check in checks)
    parts = [text.format(n=counts[status]) for status, text in _COUNTED.items() if counts[status]]
    agreeing = Text(
        "Printed figures that agree with the paper's equations and values: {n} of {all}.",
        "Angka tercetak yang sesuai dengan persamaan dan nilai dalam makalah: {n} dari {all}.",
    )
    return Text.join([agreeing.format(n=counts["agrees"], all=len(checks)), *parts])


def _analysis_at(
    model: Model, watch: Watch, preset: str, values: tuple[tuple[str, float], ...]
) -> Analysis:
    return analyse(Scenario.of(model, preset).with_values(dict(values)), watch.cancelled)


def _misprints(model: Model, figure: PrintedFigure) -> tuple[PrintedFigure, ...]:
    """The values that the paper prints, and that the figure's preset is known to replace."""
    return tuple(
        each
        for each in model.published
        if each.of[0] == "start"
        and each.of[1] in model.parameter_names + model.compartment_names
        and each.of[1] not in figure.parameters
        and (each.preset, each.parameters, each.times) == (figure.preset, {}, 1)
        and each.computed is not None
        and model.quantity(each.of[1]).minimum
        <= float(each.printed)
        <= model.quantity(each.of[1]).maximum
    )


def _is_retried(first: PrintedFigure, again: PrintedFigure) -> bool:
    """Whether `again` is the known difference `first`, with other values.

    Another row of the same table that happens to print the same number is not.
    """
    same = (first.of, first.printed, first.preset) == (again.of, again.printed, again.preset)
    row = {k: v for k, v in first.parameters.items() if k not in first.of_its_group}
    return (
        same
        and first.computed is not None
        and first.parameters != again.parameters
        and row.items() <= again.parameters.items()
    )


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


def _matches(value: float | str | None, figure: PrintedFigure) -> bool:
    """Within one unit of the last digit, since papers both round and cut."""
    digits = figure.printed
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
