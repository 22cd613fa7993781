"""Simulated instruments, and the physical world behind them.

This is a forward model. It shares no code with the procedures that it checks, and never learns which is running.
"""
