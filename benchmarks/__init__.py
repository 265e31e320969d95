"""Long experiments. Run one with scripts/benchmark NAME."""
