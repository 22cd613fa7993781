"""One file for each thing that a command does."""
