"""The document, and the work that follows it in the background."""
