"""The forms in which people define sequences; docs/sequences.md lists them."""
