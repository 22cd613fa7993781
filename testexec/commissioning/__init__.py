"""Setting a station up: its first files, and checks of what is really there."""
