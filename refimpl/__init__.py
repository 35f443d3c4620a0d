"""Solve linear Mahler equations in Hahn series."""
