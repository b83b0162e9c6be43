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
    """How `read_cases` is to read a file. Whatever is None or empty is worked out from the file.

    It adds up the `columns` of `sheet` by `unit`, over the rows that have the values in `where`,
    dated by `time_column`. `dates` says whether day or month comes first, `week_start` on which day
    a week begins, and `marks` whether the point in 1.204 marks thousands or decimals.
    """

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
    """The file can be read in more than one way, and `text` asks which is meant.

    `choice` is the field of Choices that answers it, `options` lists the possible answers, and
    `column` is the key to use where that field is `where`.
    """

    def __init__(
        self, choice: str, text: Text, options: Sequence[str] = (), column: str = ""
    ) -> None:
        super().__init__(text)
        self.choice, self.options, self.column = choice, tuple(options), column
