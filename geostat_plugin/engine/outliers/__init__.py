"""Finds the samples that do not belong with their neighbours."""
