"""R0 and what it means, above every tab."""
