"""Sequences: their terms, their least equation, and an equation guessed from terms.

docs/terms.md describes the methods, and docs/certificate-sequences.md proves them.
"""
