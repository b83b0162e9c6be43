"""Expressions, models and their notation."""
