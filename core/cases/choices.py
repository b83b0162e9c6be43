"""What a user can decide about a file, and the question asked where the file does not tell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from core.errors import InputError
from core.series.period import Unit
from core.text import Text

Marks = Literal["thousands", "decimals"]
DateOrder = Literal["day-first", "month-first"]
WeekStart = Literal["monday", "sunday"]

EVERY = "*"
"""As a filter's value: add all of them up."""


@dataclass(frozen=True, kw_only=True)
class Choices:
    """Whatever is None or empty is worked out from the file."""

    sheet: str | None = None
    columns: tuple[str, ...] = ()
    count_rows: bool = False
    """Take each row as one visit."""
    where: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    time_column: str | None = None
    year: int | None = None
    """That of the first period, where the table has none. Otherwise only this year is read."""
    unit: Unit | None = None
    dates: DateOrder | None = None
    week_start: WeekStart | None = None
    marks: Marks | None = None
    population: float | None = None
    """Only for pointing out a count above it."""


class Question(InputError):
    """The file can be read in more than one way."""

    def __init__(
        self, choice: str, text: Text, options: Sequence[str] = (), column: str = ""
    ) -> None:
        """`choice` is the field of Choices that answers it, and `column` the key for `where`."""
        super().__init__(text)
        self.choice, self.options, self.column = choice, tuple(options), column
