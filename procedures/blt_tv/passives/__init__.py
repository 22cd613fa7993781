"""Passive units: BLT TV-31, 32 and 37."""
