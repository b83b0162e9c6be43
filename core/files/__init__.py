"""Scenario and model files, SBML, recovery copies, and editing a model file."""
