"""Rohde & Schwarz instruments."""
