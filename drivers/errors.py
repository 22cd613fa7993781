"""What can go wrong between a driver and its instrument."""


class InstrumentError(Exception):
    """The instrument failed, or reported an error. The engine reconnects and takes the step again."""


class LinkError(InstrumentError):
    """An exchange broke off, so the next reply on this connection cannot be trusted."""


class OutOfRange(Exception):
    """A driver was asked for more than the instrument or the station allows. Trying again cannot help."""
