"""The parts of `testexec init`: what it asks, what it chooses from a shipped bench, and how it writes that down."""
