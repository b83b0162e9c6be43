"""SBML in and out. `reading` and `export` load libSBML, which is slow: import them late."""
