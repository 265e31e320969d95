"""Completes a model by likelihood or by least squares, or makes the automatic one."""
