"""Algebra on a model, in symbols."""
