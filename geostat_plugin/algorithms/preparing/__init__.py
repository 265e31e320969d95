"""The toolbox's group that makes field data ready to map."""
