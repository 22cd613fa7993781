"""Anritsu instruments."""
