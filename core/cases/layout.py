"""Telling a sheet's titles, header and body apart, and naming its columns."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import pairwise, zip_longest

from core.cases import words
from core.cases.numbers import is_missing, number_of
from core.cases.sheets import Cell, Sheet
from core.cases.when import UNKNOWN, When, is_year, settled, split_heading, when_of, years_in
from core.cases.words import plain
from core.text import excerpt

_ROWS_SEARCHED, _RUN, _DEEPEST_HEADER = 80, 12, 6
Row = Sequence[Cell]


@dataclass(eq=False)
class Column:
    name: str
    parts: tuple[str, ...]
    """The headings above it, from the top, without those that give a time."""
    when: When
    cells: Sequence[Cell]
    written: tuple[str, ...] = ()
    """All the headings above it."""

    @cached_property
    def tally(self) -> Counter[Cell]:
        found = Counter(self.cells)
        del found[""]
        return found

    @cached_property
    def heading(self) -> str:
        return plain(" ".join(self.parts))


@dataclass(eq=False)
class Layout:
    titles: list[str]
    columns: list[Column] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    """Where each row of the body is in the sheet, from 1."""
    sections: list[str] = field(default_factory=list)
    """For each row, the last line of text alone above it, such as "Tahun 2024"."""


def text_of(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell.isoformat() if isinstance(cell, date) else " ".join(cell.split())


def layout_of(sheet: Sheet) -> Layout:
    numbered = [(line, row) for line, row in enumerate(sheet.rows, 1) if row.count("") < len(row)]
    top = [row for _, row in numbered[: _ROWS_SEARCHED + _RUN]]
    is_data = [_is_data(*rows) for rows in zip([[], *top], top, [*top[1:], []], strict=False)]
    start = max(
        range(min(len(top), _ROWS_SEARCHED)), key=lambda k: _promise(top, is_data, k), default=0
    )
    last = start
    while last and (
        (_is_numbering(top[last - 1]) and not _says_period(top[: last - 1][-1:]))
        or _is_section(top, last - 1)
    ):
        last -= 1
    first = _header_start(top, last, [line for line, _ in numbered[:last]])
    layout = Layout([" ".join(filter(None, map(text_of, row))) for row in top[:first]])
    header, body, section = top[first:last], [], ""
    for line, row in numbered[last:]:
        if len(row) - row.count("") == 1 and _is_remark(only := next(c for c in row if c != "")):
            section = text_of(only)
        elif row not in top[first:start]:  # A header may be repeated on each page.
            body.append(row)
            layout.lines.append(line)
            layout.sections.append(section)
    layout.columns = _columns(header, list(zip_longest(*body, fillvalue="")), len(body))
    return layout


def _filled(row: Row) -> list[Cell]:
    return [cell for cell in row if cell != ""]


def _is_remark(cell: Cell) -> bool:
    """A lone month or date is a row whose count is missing."""
    when = when_of(cell)
    return isinstance(cell, str) and number_of(cell) is None and not (when.month or when.week)


def _is_section(rows: Sequence[Row], index: int) -> bool:
    """A line of text alone, between a header and its first row."""
    cells = _filled(rows[index])
    above = index and len(_filled(rows[index - 1])) > 1
    return bool(above) and len(cells) == 1 and rows[index][0] != "" and _is_remark(cells[0])


def _is_data(above: Row, row: Row, below: Row) -> bool:
    numbers = [value for cell in row if (value := number_of(cell)) is not None]
    headings = [over for over, cell in zip(above, row, strict=False) if number_of(cell) is not None]
    # Counts can look like years, but not under headings that name each column.
    is_named = len(set(_filled(headings))) == len(numbers) > 1 and not _is_numbering(above)
    if numbers and not (_is_numbering(row) or (_heads_years(row, numbers) and not is_named)):
        return True
    pairs = zip(row, below, strict=False)
    # A time with the same kind of time below it starts a column of them.
    return any(when_of(a) and when_of(a).fields == when_of(b).fields for a, b in pairs)


def _is_numbering(row: Row) -> bool:
    """1, 2, 3 … under a form's header, or the numbers of its months or weeks."""
    numbers = [number_of(cell.strip("()") if isinstance(cell, str) else cell) for cell in row]
    found = [abs(value) for value in numbers if value is not None]
    labelled = len(found) < len(_filled(row))
    return len(found) > (5 if labelled else 2) and found == [*range(1, len(found) + 1)]


def _heads_years(row: Row, numbers: Sequence[float]) -> bool:
    """Or periods such as 202401."""
    if not all(
        is_year(each) or (is_year(each // 100) and 0 < each % 100 <= 53) for each in numbers
    ):
        return False
    if len(set(numbers)) == 1:
        others = [plain(text_of(cell)) for cell in _filled(row) if number_of(cell) is None]
        is_label = any(when_of(cell) for cell in row) or number_of(row[0]) is not None
        return not is_label and (not others or _says_period([others]) or len(numbers) > 2)
    steps = {later - earlier for earlier, later in pairwise(numbers) if later != earlier}
    near = max(map(abs, steps)) <= (2 if is_year(numbers[0]) else 89)
    return near and not any(when_of(cell) for cell in row) and (min(steps) > 0 or max(steps) < 0)


def _says_period(rows: Sequence[Row]) -> bool:
    texts = (plain(text_of(cell)) for row in rows for cell in _filled(row))
    return any(_period_word(text) for text in texts)


def _period_word(text: str) -> str:
    if len(text.split()) > 4 or words.AGE.search(text) or words.OF_A_PERSON.search(text):
        return ""
    return "week" if words.WEEK.search(text) else "month" if words.MONTH.search(text) else ""


def _promise(rows: Sequence[Row], is_data: Sequence[bool], start: int) -> float:
    """How much looks like a table from here. A form's heading has numbers too, but few."""
    if not is_data[start] or (start and is_data[start - 1]):
        return 0
    cells = 0
    for row, data in zip(rows[start : start + _RUN], is_data[start:], strict=False):
        is_other_header = len(_filled(row)) > 1 and row not in rows[:start]
        if not data and is_other_header and not any(map(is_missing, _filled(row))):
            break
        cells += len(_filled(row)) * data
    # Of several tables alike, the first is the start.
    return cells * (1 if start else 0.9) * 0.95**start


def _header_start(rows: Sequence[Row], last: int, lines: Sequence[int]) -> int:
    first = max(last - 1, 0)
    while first and last - first < _DEEPEST_HEADER and lines[first] - lines[first - 1] == 1:
        upper, block = rows[first - 1], rows[first:last]
        places = [index for index, cell in enumerate(upper) if cell != ""]
        stacks = list(zip_longest(*block, fillvalue=""))
        named = [stack for stack in stacks if _filled(stack)]
        used = [k for k, cell in enumerate(rows[last]) if cell != ""]
        unnamed = any(k >= len(stacks) or not _filled(stacks[k]) for k in used)
        lacking = unnamed or len(set(named)) < len(named)
        is_title = places == used[:1] or any(
            text_of(upper[k]).strip().startswith(":") or text_of(upper[k]).endswith(":")
            for k in places
        )
        spans = (
            places[0] > used[0] and places[-1] < len(stacks) and len(text_of(upper[places[0]])) < 30
        )
        if is_title or not (lacking or spans):
            break
        first -= 1
    return first


def _columns(header: Sequence[Row], body: Sequence[Sequence[Cell]], rows: int) -> list[Column]:
    stacks = list(zip_longest(*header, fillvalue=""))
    columns: list[Column] = []
    above: list[Cell] = [""] * len(header)
    for index, (stack, cells) in enumerate(zip_longest(stacks, body)):
        own: list[Cell] = list(stack or [""] * len(header))
        # A merged heading reaches to the right, until one at its level or above begins.
        begins = next((level for level, cell in enumerate(own) if cell != ""), 0)
        above = own = [*above[:begins], *own[begins:]]
        if _filled(own) or (cells and cells.count("") < len(cells)):
            parts, when = _split(own, [_letters(index)] * (not _filled(own)))
            written = tuple(dict.fromkeys(map(text_of, _filled(own)))) or parts
            columns.append(Column(" / ".join(parts), parts, when, cells or [""] * rows, written))
    return _with_distinct_names(_with_useful_times(columns))


def _split(stack: Sequence[Cell], parts: list[str]) -> tuple[tuple[str, ...], When]:
    when, word = UNKNOWN, ""
    for cell in _filled(stack):
        number, text = number_of(cell), excerpt(text_of(cell), 150)
        name, found = split_heading(text) if isinstance(cell, str) else ("", when_of(cell))
        if number is not None:
            found = _numbered(number, word)
            name = "" if found else text
        word = _period_word(plain(name)) or word
        parts += [name] * bool(name and name not in parts)
        when = found.or_else(when)
    if when:  # "Bulan" above the months names nothing.
        parts = [each for each in parts if not _is_only_time(plain(each))]
    return tuple(parts), when


def _numbered(number: float, word: str) -> When:
    whole = int(number) if abs(number) < 1e6 else 0
    year, rest = divmod(whole, 100)
    if is_year(number):
        return When(whole)
    if not (is_year(year) or (word and not year)) or not 0 < rest <= 53:
        return UNKNOWN
    return When(year, week=rest) if word == "week" or rest > 12 else When(year, rest)


def _is_only_time(text: str) -> bool:
    for pattern in (words.MONTH, words.WEEK, words.YEAR, words.PERIOD):
        text = pattern.sub("", text)
    return text.strip() in ("", "ke") or bool(years_in(text) and text.strip().isdecimal())


def _with_useful_times(columns: list[Column]) -> list[Column]:
    """Time runs across only where several headings have it. A clinic may be called Maret."""
    timed = [each for each in columns if each.when]
    within_year = [each for each in timed if any(each.when[1:4])]
    series = within_year or timed
    alike = max(Counter(each.name for each in series).values(), default=0)
    alone = len(series) == 1 and within_year and (not series[0].name or series[0].when.year)
    is_across = alone or (alike > 1 and len({each.when for each in series}) > 1)
    whens = settled({f"{k}th": each.when for k, each in enumerate(columns) if each in series})
    for index, column in enumerate(columns):
        if is_across and column in series:
            column.when = whens[f"{index}th"]
        elif column.when:
            column.name, column.parts, column.when = (
                " / ".join(column.written),
                column.written,
                UNKNOWN,
            )
    return columns


def _with_distinct_names(columns: list[Column]) -> list[Column]:
    seen = Counter[tuple[str, When]]()
    for column in columns:
        seen[column.name, column.when] += 1
        if (count := seen[column.name, column.when]) > 1 and not column.when:
            column.name += f" ({count})"
    return columns


def _letters(index: int) -> str:
    """As Excel names a column."""
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
