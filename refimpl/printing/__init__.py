"""Values become text, LaTeX, JSON and SymPy objects. Nothing here reads or solves."""
