"""The ways in which a simulated instrument is reached. Each server has an `address` for VISA, and a `close`."""
