"""One series for each facility of a file that holds many."""

from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Literal

from core import limits
from core.cases import vocabulary
from core.cases.choices import Choices
from core.cases.findings import listed
from core.cases.reading import Offer, Reader
from core.cases.selection import are_kinds, matching
from core.errors import InputError, too_many
from core.series.facility import FACILITIES, Facility, check_size
from core.text import Text, excerpt
from core.work import UNWATCHED, Watch


@dataclass(frozen=True)
class Split:
    """How a file tells its facilities apart."""

    by: Literal["rows", "columns", "sheets"]
    column: str = ""
    """The one that names them, where they are in rows."""


def possible_splits(offer: Offer) -> list[Split]:
    named = [name for name, values in offer.filters.items() if not are_kinds(name, values)]
    return [
        *(Split("rows", name) for name in named),
        *[Split("columns")] * (len(offer.columns) > 1 and not offer.taken.count_rows),
        *[Split("sheets")] * (len(_sheets(offer)) > 1),
    ]


def usual_split(offer: Offer) -> Split | None:
    """Only where the file's own words say that these are facilities or places."""
    splits = possible_splits(offer)
    for pattern in (vocabulary.FACILITY, vocabulary.PLACE):
        named = [
            split
            for split in splits
            if pattern.search(vocabulary.plain(split.column))
            and not all(map(str.isdecimal, offer.filters[split.column]))
        ]
        if named:
            return max(named, key=lambda split: len(offer.filters[split.column]))
    for split in splits:
        names = _names(offer, split)
        facilities = [name for name in names if vocabulary.FACILITY.search(vocabulary.plain(name))]
        if 2 * len(facilities) > len(names):
            return split
    return None


def read_facilities(
    reader: Reader, choices: Choices, offer: Offer, split: Split, watch: Watch = UNWATCHED
) -> tuple[tuple[Facility, ...], Text]:
    """Each is read as the whole was, whose `offer` this is. The text names any left out."""
    names = [name for name in _names(offer, split) if name and not vocabulary.is_total(name)]
    if len(names) > limits.FACILITIES:
        raise too_many(FACILITIES, len(names), limits.FACILITIES)
    taken = offer.taken
    alike = replace(choices, sheet=taken.sheet, columns=taken.columns, count_rows=taken.count_rows)
    found, unread, cause = [], [], Text()
    shared = _shared_start(names) if split.by == "columns" else ""
    for name in watch.each(names):
        label = excerpt(name.removeprefix(shared), 200)
        try:
            series = reader.read(_narrowed(alike, offer, split, name), doubting=False).series
        except InputError as error:
            unread.append(excerpt(label, 40))
            cause = cause or error.text
        else:
            found.append(Facility(label, series))
    check_size(found)
    left_out = Text("Left out: {names}. {cause}", "Tidak disertakan: {names}. {cause}")
    return tuple(found), left_out.format(names=listed(unread), cause=cause) if unread else Text()


def _shared_start(names: list[str]) -> str:
    """The words before each facility's name, as a DHIS2 export repeats them."""
    columns = zip(*(name.split(" ")[:-1] for name in names if " " in name), strict=False)
    start = "".join(f"{each[0]} " for each in takewhile(lambda each: len(set(each)) == 1, columns))
    return "" if vocabulary.FACILITY.search(vocabulary.plain(start)) else start


def _sheets(offer: Offer) -> list[str]:
    return [name for name in offer.sheets if "..." not in name]


def _names(offer: Offer, split: Split) -> list[str]:
    if split.by == "rows":
        return offer.filters[split.column]
    if split.by == "sheets":
        return _sheets(offer)
    return [name for name in offer.columns if not vocabulary.is_no_count(name)]


def _narrowed(choices: Choices, offer: Offer, split: Split, name: str) -> Choices:
    if split.by == "sheets":
        return replace(choices, sheet=name)
    if split.by == "columns":
        return replace(choices, columns=(name,))
    others = {
        column: values
        for column, values in choices.where.items()
        if matching(column, offer.filters) != [split.column]
    }
    return replace(choices, where=others | {split.column: (name,)})
