"""What the reports of all families share, so that a thing is printed in one way."""
