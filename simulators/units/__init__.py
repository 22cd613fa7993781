"""Simulated units under test. Each class with a `KIND` is built from the description of such a unit."""
