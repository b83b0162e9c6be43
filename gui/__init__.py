"""The window. It changes the document and draws results; `core` does the computing."""
