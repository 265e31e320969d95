"""The study: the folder that keeps a project's runs, and their layers in the project."""
