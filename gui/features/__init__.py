"""What the user can do, a folder each. None imports another."""
