class ThieleError(Exception):
    """The ballots or the options were refused, or the process ended before it had answered."""

    __module__ = "thiele"


class ThieleWarning(UserWarning):
    """A file was irregular. The message says how it was taken."""

    __module__ = "thiele"
