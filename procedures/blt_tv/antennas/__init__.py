"""What the tests of terrestrial antennas and of dishes share."""
