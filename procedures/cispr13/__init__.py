"""CISPR 13 as adopted in Japan: the emissions of broadcast receivers and associated equipment."""
