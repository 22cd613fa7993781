"""Simulated instruments. Each class with a `NAME` stands behind the driver of that name."""
