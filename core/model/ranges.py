"""An uncertain parameter's range, which moves along with the parameter's value."""

from dataclasses import dataclass

from core.errors import refuse
from core.model.quantity import Quantity

Span = tuple[float, float]

USUAL_MARGIN = 0.2


@dataclass(frozen=True)
class Range:
    """From `low` to `high` while the parameter has the value `around`."""

    low: float
    high: float
    around: float

    @classmethod
    def checked(cls, parameter: Quantity, low: float, high: float, around: float) -> "Range":
        if not parameter.check(low) < parameter.check(high):
            raise refuse(
                "A range cannot run from {low} to {high}. Give the smaller value first.",
                "Rentang tidak boleh dari {low} sampai {high}. Tulis yang lebih kecil dahulu.",
                low=float(low),
                high=float(high),
            )
        return cls(float(low), float(high), parameter.check(around))

    def at(self, parameter: Quantity, value: float) -> Span:
        """A rate's range grows in step with it. A share's, or one around zero, keeps its width."""
        if value == self.around:
            return self.low, self.high
        if parameter.kind == "share" or parameter.minimum < 0 or self.around == 0:
            return _within(
                parameter, self.low - self.around + value, self.high - self.around + value
            )
        return _within(parameter, self.low / self.around * value, self.high / self.around * value)


def usual_range(parameter: Quantity, value: float) -> Span:
    margin = USUAL_MARGIN * abs(value)
    return _within(parameter, value - margin, value + margin)


def _within(parameter: Quantity, low: float, high: float) -> Span:
    def possible(end: float) -> float:
        return min(max(float(f"{end:.10g}"), parameter.minimum), parameter.maximum)

    return possible(low), possible(high)
