"""Forecasts of a series, and how they did on its own past."""
