"""Plain tables, as people save them, turned into points."""
