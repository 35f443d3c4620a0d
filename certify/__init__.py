"""Certify solutions of linear Mahler equations."""
