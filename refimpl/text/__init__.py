"""Equations, fields and problems as people write them, and answers as they read them."""
