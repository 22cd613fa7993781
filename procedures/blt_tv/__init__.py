"""BLT TV:2018, the test methods for shared-antenna TV equipment. The limits are those of BLE TV:2018."""
