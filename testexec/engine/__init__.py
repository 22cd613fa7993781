"""Carrying out steps: set-ups, the operator, retries and the safe state."""
