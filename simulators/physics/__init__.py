"""Signals, and what filters and detectors make of them."""
