"""Keeps the study with its project, lists its runs, and updates them."""
