"""Bringing counts in, and the tab that shows them."""

from gui.features.cases.cases_page import tab

__all__ = ["tab"]
