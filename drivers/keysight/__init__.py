"""Keysight and Agilent instruments."""
