"""Management zones: from several maps to polygons that a machine can follow."""
