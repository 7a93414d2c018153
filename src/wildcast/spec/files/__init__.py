"""Readers of the files that users write: YAML documents and tables."""
