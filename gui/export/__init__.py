"""Figures, numbers and reports for other programs."""
