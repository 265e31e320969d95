"""Layers to arrays and back: reading, coordinate systems, rasters, styles and reports."""
