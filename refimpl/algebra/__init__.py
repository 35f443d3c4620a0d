"""Exact values, valid on construction. Private: `refimpl` exports the public ones."""
