"""What the adaptive methods aim for. docs/methods.md gives the reasons."""

RELATIVE_TOLERANCE = 1e-9

FLOOR = 1e-40
"""The share of the population down to which the relative error is kept small. The time of the next
wave depends on the depth of the trough before it. Less counts as zero."""
SMALLEST_FLOOR = 1e-140

COUNT_TOLERANCE = 1e-4
"""A count's absolute tolerance, as a share of the population times the relative tolerance. A
running total has no trough, and to follow it up from zero would be slow."""

NEGATIVE_NOISE = 1e-9
"""A value less far below zero than this share of the whole is rounding, and is shown as zero."""

LOOKS_AT_TIME = 1000
"""How often in a run, at least, a rate that can pulse is evaluated, lest that be jumped over."""

TIME_ROUNDING = 4e-15
"""A switch is placed to within this share of its time, which is about 20 roundings."""
