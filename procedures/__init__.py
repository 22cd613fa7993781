"""Test sequences, one module each. A module offers its `Procedure` by holding it at the top level."""
