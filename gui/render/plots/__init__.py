"""Figures, for the screen and for export alike."""
