"""A composed report, written out in each format."""
