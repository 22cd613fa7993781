"""A lab's own additions to testexec."""
