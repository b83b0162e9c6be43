"""A model while it is being edited, when it may be wrong."""
