"""The numbers that shape a run, as quantities, so they are read and checked like any other."""

from core import limits
from core.model.quantity import Quantity
from core.text import Text

UNTIL = Quantity(
    name="until",
    default=100.0,
    label=Text("Time span", "Lama simulasi"),
    description=Text(
        "How far the simulation runs from time 0.", "Sampai kapan simulasi berjalan sejak waktu 0."
    ),
    minimum=limits.SHORTEST_TIME,
)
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
