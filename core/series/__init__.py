"""Periods, the counts of each, and the facilities that they belong to."""
