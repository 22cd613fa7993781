"""Boosters: BLT TV-20 to 30 and 35."""
