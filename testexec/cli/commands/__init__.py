"""Each module has a `register(app)`. Its commands import what they need when called, which keeps --help quick."""
