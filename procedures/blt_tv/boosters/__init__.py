"""What the booster tests of BLT TV share."""
