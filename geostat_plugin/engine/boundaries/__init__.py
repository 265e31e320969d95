"""Boundaries as whole lines: which side each sample is on, and where the line between runs."""
