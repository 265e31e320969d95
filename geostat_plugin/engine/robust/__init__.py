"""Kriging despite bad values."""
