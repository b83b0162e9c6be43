"""The left side of Models: the model, its preset and the parameter table."""
