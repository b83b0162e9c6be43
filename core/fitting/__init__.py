"""Estimating a model's values from a series. `fit.py` lists the stages."""
