"""Models and scenarios: what they are, and their files."""
