"""Zones of abrupt change (Gabriel 2004), their power, and wombling."""
