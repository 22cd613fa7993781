"""A test executive for RF labs. The public names are those of `testexec.api`."""

__version__ = "0.1.0"
