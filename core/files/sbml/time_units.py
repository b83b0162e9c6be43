"""SBML measures every unit of time in seconds."""

_DAY = 86_400.0
SECONDS = {
    "second": 1.0,
    "minute": 60.0,
    "hour": 3_600.0,
    "day": _DAY,
    "week": 7 * _DAY,
    "month": 365.25 * _DAY / 12,
    "year": 365.25 * _DAY,
}
# Months and years come in several lengths.
_LEEWAY = {"month": 0.02, "year": 0.015}


def unit_lasting(seconds: float) -> str:
    for name, length in SECONDS.items():
        if abs(seconds / length - 1) <= _LEEWAY.get(name, 1e-6):
            return name
    return f"{seconds:g} s"
