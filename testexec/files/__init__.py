"""Reading what users write: text, YAML, quantities and tables."""
