"""Variogram models: their formulas, their text, and how they are fitted."""
