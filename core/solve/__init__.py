"""Integrating a model over time. `entry.solve` is the one way in."""
