"""What BLT TV-31 and TV-32 share: a passive unit on a network analyzer with fewer ports than it has."""
