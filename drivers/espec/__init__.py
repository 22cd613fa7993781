"""ESPEC climatic chambers."""
