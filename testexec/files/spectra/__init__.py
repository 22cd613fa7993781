"""The parts of the reader of analyzer traces."""
