"""The Scenario, and each feature's settings, as plain data."""
