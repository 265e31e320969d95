"""The workbench and the other things that need the QGIS desktop."""
