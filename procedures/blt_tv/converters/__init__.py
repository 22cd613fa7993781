"""What the converter tests share: the bench, the reading of a tone, and the report forms."""
