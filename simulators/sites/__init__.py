"""Rooms and ranges. Each class with a `SITE` joins the transducers that a station places there."""
