"""The rows of the table that compares fits. They are plain data, so they outlast their model."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import TYPE_CHECKING, Any

from core import limits
from core.model.fields import Table, as_flag, as_number, as_string, as_text
from core.scenario.setting import Kind
from core.text import Text

if TYPE_CHECKING:
    from core.scenario.scenario import Scenario


@dataclass(frozen=True)
class FitRecord:
    model: Text
    choices: Text
    """What was estimated, and what was assumed."""
    aic: float
    warnings: int
    poor: bool
    estimates: Mapping[str, float]
    flattered: bool
    """It holds fixed a value that an earlier row estimated from these counts, at no cost in AIC."""
    counts: str
    """A digest of the counts and the sort of likelihood. Only rows that share it are ranked."""
    design: str
    """A digest of the model and the choices. A newer row with both digests replaces this one."""


def with_record(records: tuple[FitRecord, ...], new: FitRecord) -> tuple[FitRecord, ...]:
    """Newest first. The oldest gives way at the limit."""
    if new in records:
        return records
    others = [each for each in records if (each.counts, each.design) != (new.counts, new.design)]
    return (new, *others)[: limits.FITS]


def _numbers(table: Table) -> dict[str, float]:
    return {as_string(name): table.need(name, as_number) for name in table.keys}


class FitRecords(Kind):
    def read(self, table: Table, key: str, run: Scenario) -> tuple[FitRecord, ...]:
        return tuple(
            FitRecord(
                model=row.need("model", as_text),
                choices=row.text("choices"),
                aic=row.need("aic", as_number),
                warnings=max(0, int(row.get("warnings", as_number, 0.0))),
                poor=row.get("poor", as_flag, False),
                estimates=_numbers(row.table("estimates", None, limits.ESTIMATES)),
                flattered=row.get("flattered", as_flag, False),
                counts=row.need("counts", as_string),
                design=row.need("design", as_string),
            )
            for row in table.tables(key, [each.name for each in fields(FitRecord)], limits.FITS)
        )

    def write(self, value: tuple[FitRecord, ...]) -> list[dict[str, Any]]:
        return [asdict(each) for each in value]
