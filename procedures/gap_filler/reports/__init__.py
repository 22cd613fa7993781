"""The tables and graphs of the reports."""
