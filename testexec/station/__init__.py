"""The station: its instruments, the paths between them, and their corrections."""
