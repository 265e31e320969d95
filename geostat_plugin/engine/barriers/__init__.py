"""Lines that influence does not cross."""
