"""The annex of BLE TV: the level and CIN that a building's system brings to an outlet. A calculation, not a test."""
