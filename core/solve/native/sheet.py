"""What Python and the kernel share: the call, and a sheet with a column for each run.

The kernel takes the columns from `first` to `stop` through the segment from `start` to `end`. It
returns now and then, with the first column that has not arrived. A run's whole progress is in its
column, so the next call goes on from there.
"""

from core.model.model import Model

ARGUMENTS = (
    "settings",
    "parameters",  # A row a run. Runs past the last row take that one.
    "initial",  # The same.
    "times",
    "changes",  # For each: a parameter's index, its new value, and its ramp's start and length.
    "sheet",  # Zeros at first.
    "results",  # Shaped (time, compartment or count, column).
)
WHOLE_SETTINGS = (
    "first",
    "stop",
    "columns",
    "parameter_rows",
    "initial_rows",
    "time_count",
    "change_count",
)
NUMBER_SETTINGS = ("start", "end", "earliest", "latest", "tolerance")
"""The rates are evaluated from `earliest` to `latest`: see `Segment.inside`."""

STATUS, POPULATION, REPORTED, ELAPSED, STEP, STEPS, LAST_ERROR, STATE = range(8)
"""From STATE on: the compartments, the counts' totals, and those totals when last reported."""

FINE, NOBODY_INFECTED, NEGATIVE, GAVE_UP = 0.0, 1.0, 2.0, 3.0
"""A status only rises. The lanes of a vector share their steps, so they give up together."""


def sheet_rows(model: Model) -> int:
    return STATE + len(model.compartments) + 2 * len(model.counts)
