"""How to know that the bench can be believed. The bounds here are this program's own, and no standard's."""
