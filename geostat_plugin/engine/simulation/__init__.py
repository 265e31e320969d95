"""Gaussian random fields: at points, on grids, and conditioned on samples."""
