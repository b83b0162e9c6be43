"""Dormand-Prince in machine code, made for each model. `batch.solve_natively` is the way in."""
