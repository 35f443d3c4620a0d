"""Text, files and SymPy objects become values. Nothing here prints."""
