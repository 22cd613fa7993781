"""Satellite antennas: BLT TV-05 to 08 and 19."""
