"""`import`: a procedure's own `measure`, carried out with instruments that answer from saved files."""
