"""JEITA CP-5131B: satellite receiving antennas and their converters."""
