"""What stands beside BLT TV-36: the chamber, its checks and the forms."""
