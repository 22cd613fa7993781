"""One protocol for each job that an instrument can do. Procedures know roles, never models."""
