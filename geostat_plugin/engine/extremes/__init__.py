"""Maps with real, rare highs (Rivoirard 2003)."""
