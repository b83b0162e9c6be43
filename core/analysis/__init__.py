"""R0, equilibria and stability, derived from the flows of any model."""
