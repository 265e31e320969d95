"""Surveys that were driven in passes, by a harvester, a boat or a sledge."""
