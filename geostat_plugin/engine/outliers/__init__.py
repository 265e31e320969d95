"""Kriging despite bad values (Fournier; Hawkins and Cressie)."""
