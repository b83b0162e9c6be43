"""Painting blocks: charts, mathematics and pages."""
