"""Dictionaries for short messages."""

from collections.abc import Iterable
from typing import Any, Self

from . import _native
from ._arguments import BytesLike
from ._arguments import size as checked_size
from .strings import _as_bytes


class Dictionary:
    """Content and codes that are trained on samples, for `compress`, `decompress` and `open`.

    What is compressed with a dictionary needs it to be read, so keep `to_bytes()`. It is the file
    that `gacodes train` writes. A dictionary pickles, and threads can share one.
    """

    _dictionary: _native.Dictionary

    def __init__(self) -> None:
        raise TypeError("use Dictionary.train or Dictionary.from_bytes")

    @classmethod
    def _of(cls, native: _native.Dictionary) -> Self:
        dictionary = cls.__new__(cls)
        dictionary._dictionary = native
        return dictionary

    @classmethod
    def train(cls, samples: Iterable[str] | Iterable[bytes], *, size: int | None = None) -> Self:
        """Learn from six samples or more, each one message; text is taken as UTF-8.

        The result takes at most `size` bytes: by default 160,000, and from 1 KiB to 4 MiB. With a
        `size` of 0 it has codes, and no content to match.
        """
        most = None if size is None else checked_size(size, "size")
        return cls._of(_native.Dictionary.train(_as_bytes(samples)[0], most))

    @classmethod
    def from_bytes(cls, data: BytesLike) -> Self:
        """Load what `to_bytes` gave. Raises `DecodeError` for anything else."""
        return cls._of(_native.Dictionary(data))

    def to_bytes(self) -> bytes:
        """Give the stored form, which has a version and a checksum."""
        return self._dictionary.to_bytes()

    @property
    def id(self) -> int:
        """The number by which frames name the dictionary."""
        return self._dictionary.id()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Dictionary) and self.to_bytes() == other.to_bytes()

    def __hash__(self) -> int:
        return self.id

    def __reduce__(self) -> tuple[Any, ...]:
        return self.from_bytes, (self.to_bytes(),)

    def __repr__(self) -> str:
        return f"<ga_codes.Dictionary {self.id:08x} of {len(self.to_bytes())} bytes>"


def native(dictionary: Dictionary | None) -> _native.Dictionary | None:
    """Check an argument that may be a dictionary."""
    if dictionary is None:
        return None
    if not isinstance(dictionary, Dictionary):
        kind = type(dictionary).__name__
        raise TypeError(f"dictionary must be a Dictionary, not {kind}: see Dictionary.from_bytes")
    return dictionary._dictionary
