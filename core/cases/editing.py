"""Changing a series: adding a newer file's counts, and excluding periods."""

from collections.abc import Iterable
from dataclasses import replace

from core.cases.findings import listed
from core.errors import refuse
from core.series.period import UNIT_NAMES, Period
from core.series.series import Finding, Series
from core.text import Text


def joined(old: Series, new: Series) -> tuple[Series, list[Finding]]:
    """Where both have a count the new one holds, and that is pointed out."""
    if old.simulated != new.simulated:
        raise refuse(
            "Real counts cannot be added to the simulated example. Replace it instead.",
            "Data asli tidak dapat ditambahkan ke contoh hasil simulasi. Ganti saja contohnya.",
        )
    if old.unit != new.unit:
        raise refuse(
            "Counts by {new} cannot be added to counts by {old}. Read the file by {old}, or "
            "replace the series.",
            "Data per {new} tidak dapat ditambahkan ke data per {old}. Baca berkas per {old}, atau "
            "ganti datanya.",
            new=UNIT_NAMES[new.unit][0],
            old=UNIT_NAMES[old.unit][0],
        )
    before, given = old.by_period, {p: n for p, n in new.by_period.items() if n is not None}
    changed = tuple(p for p, count in given.items() if before.get(p) not in (None, count))
    findings = [Finding(_REPLACED.format(periods=listed(changed)), changed)] * bool(changed)
    if old.name and new.name and old.name != new.name:
        findings.append(Finding(_OTHER_NAME.format(old=old.name, new=new.name)))
    whole = Series.of(before | given)
    excluded = (old.excluded - set(changed)) | (new.excluded & set(given))
    both = replace(old, periods=whole.periods, counts=whole.counts, excluded=excluded)
    return both.doubting([*corrected(old, both).doubts, *new.doubts]), findings


def corrected(old: Series, new: Series) -> Series:
    """A doubt goes once every count that it is about has changed."""
    before, after = old.by_period, new.by_period
    same = {period for period, count in before.items() if after.get(period, -1) == count}
    return new.doubting(each for each in old.doubts if not each.periods or same & set(each.periods))


def excluding(series: Series, periods: Iterable[Period]) -> Series:
    wanted = frozenset(periods)
    if outside := sorted(wanted - set(series.periods)):
        raise refuse(
            "{periods} cannot be excluded: the series runs from {first} to {last}.",
            "{periods} tidak dapat dikecualikan: datanya dari {first} sampai {last}.",
            periods=listed(outside),
            first=series.periods[0],
            last=series.periods[-1],
        )
    return replace(series, excluded=series.excluded | wanted)


_REPLACED = Text(
    "Adding it replaces the present counts for {periods}.",
    "Jika ditambahkan, angka yang sekarang untuk {periods} akan diganti.",
)
_OTHER_NAME = Text(
    'The present series is "{old}", and this one is "{new}". Check that they count the same thing.',
    'Data yang sekarang adalah "{old}", sedangkan yang ini "{new}". Pastikan keduanya menghitung '
    "hal yang sama.",
)
