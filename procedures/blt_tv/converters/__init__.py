"""The converter of a satellite antenna: BLT TV-09 to 17."""
