"""Instrument drivers, and the roles that they fill. None has been run against hardware."""
