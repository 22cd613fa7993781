"""A driver on a scripted connection, for tests that hold its exact commands."""

from contextlib import contextmanager


class Script:
    def __init__(self, exchanges):
        self.left, self.reply = list(exchanges), None

    def write(self, command):
        assert self.reply is None, f"the reply {self.reply!r} was never read"
        assert self.left, f"{command!r} comes after the last exchange"
        expected, self.reply = self.left.pop(0)
        assert command == expected

    def read(self):
        assert self.reply is not None, "no reply is due"
        reply, self.reply = self.reply, None
        return reply

    def read_bytes(self, count):
        reply = self.read()
        return reply if isinstance(reply, bytes) else reply.encode("ascii")


@contextmanager
def expected_protocol(driver, exchanges, **arguments):
    """Each exchange is a message and its reply, or None. All of them must take place."""
    script = Script(exchanges)
    yield driver(script, **arguments)
    assert (script.left, script.reply) == ([], None)
