"""The parts of the manual that are written from the code. scripts/generate_docs.py puts them together."""
