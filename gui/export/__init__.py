"""Figures and numbers for other programs."""
