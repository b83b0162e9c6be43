"""The Models workspace, with a folder for each tab."""
