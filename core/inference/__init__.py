"""Fitting a model to a series of counts."""
