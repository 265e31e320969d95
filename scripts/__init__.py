"""Tools for building, translating and documenting the plugin."""
