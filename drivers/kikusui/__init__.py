"""Kikusui sources and testers."""
