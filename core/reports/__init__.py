"""The writers that turn blocks into files, and need no Qt."""
