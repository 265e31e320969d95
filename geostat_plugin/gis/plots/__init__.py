"""Plots drawn with QPainter, the same in reports and in the workbench."""
