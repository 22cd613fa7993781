"""ETS-Lindgren positioners."""
