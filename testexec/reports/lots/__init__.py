"""Reports of several runs: a batch, a lot, a comparison."""
