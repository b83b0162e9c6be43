"""Case finding, stock, districts and the plan, from series and their own settings."""
