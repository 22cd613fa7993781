"""Maturo and Innco positioners: one family, with two dialects."""
