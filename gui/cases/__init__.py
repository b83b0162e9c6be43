"""Bringing a series of counts into the scenario."""
