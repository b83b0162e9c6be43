"""What shapes a run. Its numbers are quantities, so they are read and checked like any other."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from core import limits
from core.model.fields import Table, as_string
from core.model.quantity import Quantity
from core.scenario.setting import read_settings, settings_of
from core.text import Text

if TYPE_CHECKING:
    from core.scenario.scenario import Scenario

Method = Literal["auto", "lsoda", "rk4"]
METHODS: tuple[Method, ...] = ("auto", "lsoda", "rk4")

POINTS = Quantity(
    name="points",
    default=501.0,
    label=Text("Output points", "Jumlah titik"),
    description=Text(
        "How many evenly spaced times are drawn and exported. More points show faster changes.",
        "Banyaknya titik waktu berjarak sama yang digambar dan diekspor. Titik yang lebih banyak "
        "memperlihatkan perubahan yang lebih cepat.",
    ),
    kind="headcount",
    minimum=2.0,
    maximum=float(limits.POINTS),
    slider=(2.0, 2001.0),
)
STEP = Quantity(
    name="step",
    default=0.1,
    label=Text("RK4 step", "Langkah RK4"),
    description=Text(
        "The fixed time step of the Runge-Kutta method. Smaller is slower and more accurate.",
        "Langkah waktu tetap metode Runge-Kutta. Makin kecil, makin lambat tetapi makin teliti.",
    ),
    minimum=limits.SHORTEST_TIME,
    slider=(0.01, 2.0),
)
RUNS = Quantity(
    name="runs",
    default=1000.0,
    label=Text("Runs", "Jumlah simulasi"),
    description=Text(
        "More runs take longer and leave less to luck.",
        "Makin banyak simulasi, makin lama tetapi hasilnya makin mantap.",
    ),
    kind="headcount",
    minimum=40.0,
    maximum=float(limits.RUNS),
)
SEED = Quantity(
    name="seed",
    default=1.0,
    label=Text("Seed", "Kode acak"),
    description=Text(
        "The same seed gives the same random draws. Try another to see how much is luck.",
        "Kode (seed) yang sama memberi angka acak yang sama. Coba kode lain untuk melihat seberapa "
        "besar pengaruh kebetulan.",
    ),
    kind="headcount",
    maximum=2.0**32 - 1,
)
POPULATION = Quantity(
    name="population",
    default=500.0,
    label=Text("Population", "Jumlah penduduk"),
    description=Text(
        "The number of people at the start. The starting values and births are scaled to it.",
        "Jumlah orang di awal. Nilai awal dan kelahiran disesuaikan dengan jumlah ini.",
    ),
    kind="headcount",
    minimum=1.0,
    maximum=float(limits.POPULATION),
)
WHOLE_CHOICES = {each.name: each for each in (POPULATION, RUNS, SEED)}
"""Each is a field of the study."""


def run_keys(scenario: Scenario) -> list[str]:
    """Of the settings that decide its run. They are all that a pin has."""
    return [key for key, each in settings_of(type(scenario)).items() if "run" in each.affects]


def read_run(usual: Scenario, table: Table) -> Scenario:
    """What the table leaves out comes from its preset."""
    preset = table.get("preset", lambda name: usual.with_preset(as_string(name)), usual)
    return read_settings(preset, table, preset, run_keys(usual))
