"""What a procedure is written in."""
