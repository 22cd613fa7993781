"""Terrestrial antennas: BLT TV-01 to 04, and the range that dishes share with them."""
