"""Which sheets, columns and rows are meant."""

import re
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from core.arrays import Mask
from core.cases import vocabulary
from core.cases.choices import EVERY, Question
from core.cases.numbers import number_of
from core.cases.rows import text_of
from core.cases.table import Table
from core.cases.vocabulary import plain
from core.errors import refuse, unknown
from core.text import Text

COLUMN = Text("column", "kolom")


def sheet_options(tables: Sequence[Table]) -> dict[str, list[Table]]:
    """Sheets with the same columns, as one for each year, can be read together."""
    alike: dict[object, list[Table]] = {}
    for table in tables:
        names = frozenset(re.sub(r" ?\b(?:19|20)\d\d\b", "", plain(n)) for n in table.measures)
        alike.setdefault((names, table.across, bool(table.times)), []).append(table)
    together = {f"{g[0].name}...{g[-1].name}": g for g in alike.values() if len(g) > 1}
    return together | {table.name: [table] for table in tables}


def matching(wanted: str, names: Collection[str]) -> list[str]:
    """By the whole name, then ignoring case and punctuation, then by some of its words."""
    if wanted in names:
        return [wanted]
    key = plain(wanted)
    same = [name for name in names if plain(name) == key]
    return same or [name for name in names if key and f" {key} " in f" {plain(name)} "]


def named_columns(table: Table, wanted: Sequence[str]) -> list[str]:
    """A merged heading stands for the columns under it, without their totals."""
    chosen = []
    for name in wanted:
        under = [
            n for n, (c, *_) in table.measures.items() if plain(name) in map(plain, c.parts[:-1])
        ]
        found = matching(name, table.measures)
        if under and plain(name) not in map(plain, found):
            found = [n for n in under if not is_total_column(table, n)] or under[-1:]
        elif len(found) > 1:
            question = Text(
                '"{name}" fits several columns. Which is meant?',
                '"{name}" cocok dengan beberapa kolom. Mana yang dimaksud?',
            )
            raise Question("columns", question.format(name=name), found)
        if not found:
            raise unknown(Text("column of numbers", "kolom angka"), name, table.measures)
        chosen += found
    return list(dict.fromkeys(chosen))


def is_total_column(table: Table, name: str) -> bool:
    parts = table.measures[name][0].parts
    return any(map(vocabulary.is_total, parts[1:] or parts)) or bool(
        vocabulary.NOT_CASES.search(plain(name))
    )


def usual_columns(table: Table) -> list[str]:
    """The only column that could be cases, or its parts by sex and age."""
    names = table.likely_counts
    if not names:
        raise refuse(
            "No column has counts in it. Fill in the counts, or choose the column yourself.",
            "Tidak ada kolom yang berisi jumlah kasus. Isi angkanya, atau pilih sendiri kolomnya.",
        )
    splits = {name: _split_of(name) for name in names}
    parts = [
        name
        for name in names
        if any(splits[name][1:])
        and not is_total_column(table, name)
        and not vocabulary.TOTAL.search(plain(name).removeprefix("jumlah "))
    ]
    totals = [name for name in names if name not in parts]
    subjects = {subject for subject, _, _ in splits.values()} - {""}
    if len(names) == 1:
        return names
    # P and M are the sick and the dead.
    are_sexes = not {"p", "m"} <= {word for name in parts for word in plain(name).split()}
    # "Under five" may stand beside its two age groups.
    overlap = len(parts) > 2 and any(
        _adds_up(table, [o for o in parts if o != n], n, 0) for n in parts
    )
    if (
        are_sexes
        and not overlap
        and len(subjects) <= 1
        and len({splits[name][1:] for name in parts}) == 1
    ):
        whole = [name for name in totals if not splits[name][2]]
        if not totals or any(_adds_up(table, parts, name) for name in whole):
            return parts
    question = Text(
        "Which column holds the cases? Several can be added up.",
        "Kolom mana yang berisi jumlah kasus? Beberapa kolom dapat dijumlahkan.",
    )
    raise Question("columns", question, names)


def _split_of(name: str) -> tuple[str, bool, bool]:
    """What a heading is about, and whether it names a sex and an age."""
    text = plain(name)
    subject = vocabulary.SEX.sub("", vocabulary.AGE.sub("", vocabulary.TOTAL.sub("", text)))
    subject = " ".join(re.sub(r"\b(?:kasus|cases?|jenis kelamin|umur|usia)\b", "", subject).split())
    return subject, bool(vocabulary.SEX.search(text)), bool(vocabulary.AGE.search(text))


def _adds_up(table: Table, parts: Sequence[str], total: str, slack: float = 0.05) -> bool:
    def sum_of(names: Sequence[str]) -> float:
        tallies = (column.tally for name in names for column in table.measures[name])
        return sum((number_of(cell) or 0) * n for tally in tallies for cell, n in tally.items())

    return abs(sum_of(parts) - sum_of([total])) <= slack * sum_of([total])


def kept_rows(
    table: Table, where: Mapping[str, Sequence[str]], visits: bool
) -> tuple[Mask, dict[str, list[str]]]:
    """Also the filters, in the file's own spelling."""
    kept, applied = np.ones(len(table.lines), dtype=bool), {}
    columns = {column.name: column for column in table.columns if not column.when}
    for name, values in where.items():
        found = matching(name, columns)
        if len(found) != 1:
            raise unknown(COLUMN, name, found or columns)
        texts = table.texts(columns[found[0]])
        present = dict.fromkeys(texts)
        applied[found[0]] = chosen = (
            [] if EVERY in values else _values(values, present, found[0], visits)
        )
        if chosen:
            kept &= _among(texts, chosen)
    for column in [*table.labels, *(each.column for each in table.times)] if not visits else ():
        labels = [
            cell for cell in column.tally if isinstance(cell, str) and number_of(cell) is None
        ]
        others = [label for label in labels if vocabulary.is_no_count(label)]
        others *= len(others) < len(labels) and column in table.labels
        totals = vocabulary.totals_among([*labels, *[""] * (len(labels) < len(column.tally))])
        if totals + others and not applied.get(column.name):
            kept &= ~_among(
                table.texts(column) if column in table.labels else column.cells,
                [*totals, *others, *map(text_of, totals + others)],
            )
    for name, texts in table.dimensions.items() if not visits else ():
        kinds = list(
            dict.fromkeys(text for text, keep in zip(texts, kept.tolist(), strict=True) if keep)
        )
        if name not in applied and len(kinds) > 1 and are_kinds(name, kinds):
            question = Text(
                'The column "{name}" lists things that may not belong in one sum. Which are meant?',
                'Isi kolom "{name}" belum tentu boleh dijumlahkan semua. Mana yang dimaksud?',
            )
            raise Question("where", question.format(name=name), kinds, name)
    return kept, applied


def are_kinds(name: str, values: Sequence[str]) -> bool:
    """Diseases or measures, as against places, ages and sexes."""
    if vocabulary.KIND.search(plain(name)):
        return True
    return any(vocabulary.KIND_VALUE.search(plain(value)) for value in values[:200])


def _values(
    wanted: Sequence[str], present: Collection[str], column: str, private: bool
) -> list[str]:
    # A name with a comma in it arrives cut in two from the command line.
    whole = [each for each in present if plain(each) == plain(",".join(wanted))]
    if whole and len(wanted) > 1:
        return whole
    chosen = []
    for value in wanted:
        found = [each for each in present if plain(each) == plain(value)] if plain(value) else []
        if re.fullmatch(r"[a-z]\d\d", plain(value)):  # An ICD code stands for its subcodes too.
            chosen += (codes := [each for each in present if plain(each).startswith(plain(value))])
            if codes:
                continue
        found = found or matching(value, present)
        if len(set(map(plain, found))) != 1:
            what = Text('value in "{name}"', 'nilai pada "{name}"').format(name=column)
            is_personal = private and vocabulary.PERSON.search(plain(column))
            raise unknown(what, value, found or ([] if is_personal else present))
        chosen += found
    return chosen


def _among(cells: Sequence[object], chosen: Collection[object]) -> Mask:
    return np.fromiter(map(set(chosen).__contains__, cells), dtype=bool, count=len(cells))
