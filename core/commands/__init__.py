"""The command line. Commands that draw live in `gui`."""
