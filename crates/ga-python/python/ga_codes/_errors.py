"""The package's exceptions. They pickle, so Dask can send them back from a worker."""


class Error(ValueError):
    """The base of this package's exceptions."""


class EncodeError(Error):
    """A message cannot be encoded. `offset` is the character at fault, from 0, or None."""

    def __init__(self, message: str, offset: int | None = None) -> None:
        super().__init__(message)
        self.offset = offset


class DecodeError(Error):
    """The input is damaged, or is not an encoding.

    `offset` is where that was seen, from 0, or None if no one place is at fault. It counts bytes
    of a frame, a model or a column, and characters of an encoding that is a `str`. It counts
    letters in `Code.decode_bytes`, bits in `conv`, and bits after the header in `huffman.decode`
    and `lz78.decode`.
    """

    def __init__(self, message: str, offset: int | None = None) -> None:
        super().__init__(message)
        self.offset = offset


class TruncatedError(DecodeError, EOFError):
    """The input ends too soon. It is also an `EOFError`, which is what `gzip` raises."""


class LimitError(DecodeError):
    """The decoded data would be longer than `limit`, which is in the unit that the call takes."""

    def __init__(self, message: str, limit: int | None = None) -> None:
        super().__init__(message)
        self.limit = limit


class CodeError(Error):
    """A code is not valid, or cannot do what was asked.

    For a fault in a code file, `line` and `column` count from 1, and `hint` may say how to mend it.
    """

    def __init__(
        self,
        message: str,
        line: int | None = None,
        column: int | None = None,
        hint: str | None = None,
    ) -> None:
        super().__init__(message)
        self.line = line
        self.column = column
        self.hint = hint
        if hint is not None:
            self.add_note(hint)


class CodeWarning(UserWarning):
    """A code is valid, but probably not what was meant."""


# This is what a traceback shows and a pickle stores.
for _kind in (Error, EncodeError, DecodeError, TruncatedError, LimitError, CodeError, CodeWarning):
    _kind.__module__ = "ga_codes"
