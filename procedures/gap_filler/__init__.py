"""Type approval of ISDB-T gap fillers: chapters 2 to 11 of the test methods for category 57-2."""
