"""Limits, and what they make of measured values."""
