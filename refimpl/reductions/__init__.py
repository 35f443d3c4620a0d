"""Sequences, brought to systems, and systems to one equation. Private; the docs have the method."""
