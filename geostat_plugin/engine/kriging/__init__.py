"""Kriging: one system of equations, its neighbourhoods, and its validation."""
