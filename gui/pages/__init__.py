"""The workspace and its tabs."""
