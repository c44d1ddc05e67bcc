"""Adaptive Huffman coding, which learns the symbols' counts as it goes."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from . import _native
from ._arguments import BytesLike, size
from ._errors import CodeError

__all__ = ["AdaptiveHuffman", "decode", "encode"]


def encode(data: BytesLike) -> bytes:
    """Encode bytes. The result has a version and a length, but no checksum."""
    return _native.huffman_encode(data)


def decode(data: BytesLike, *, limit: int | None = None) -> bytes:
    """Undo `encode`, giving at most `limit` bytes. Raises `DecodeError`."""
    return _native.huffman_decode(data, size(limit))


def _in_order(weights: Any, alphabet: str) -> list[int]:
    """Give a weight for each symbol, by its name if the weights have names."""
    names = list(weights.keys()) if hasattr(weights, "keys") else []
    is_numbered = names == list(range(len(names))) and not isinstance(weights, Mapping)
    if not is_numbered and Counter(map(str, names)) == Counter(alphabet):
        by_name = {str(name): weight for name, weight in weights.items()}
        return [by_name[symbol] for symbol in alphabet]
    # A pandas Series that is merely numbered is a list.
    if isinstance(weights, Mapping) or any(isinstance(name, str) for name in names):
        raise CodeError(f"the weights are for {names}, but the alphabet is {alphabet!r}")
    if isinstance(weights, set | frozenset):
        raise TypeError("a set of weights has no order: give a list or a dictionary")
    return list(weights)


class AdaptiveHuffman:
    """The code over the characters of `alphabet`, whose counts start at `weights`, or at 1.

    The weights are in the alphabet's order, or are a mapping from each character to its weight.
    """

    def __init__(
        self, alphabet: str, weights: Iterable[int] | Mapping[str, int] | None = None
    ) -> None:
        self._arguments = (alphabet, None if weights is None else _in_order(weights, alphabet))
        self._code = _native.AdaptiveHuffman(*self._arguments)

    def encode(self, message: str) -> str:
        """Encode a message as a string of 0 and 1. Raises `EncodeError`."""
        return self._code.encode(message)

    def decode(self, encoding: str, *, limit: int | None = None) -> str:
        """Decode a message of at most `limit` symbols. Raises `DecodeError`."""
        return self._code.decode(encoding, size(limit))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments

    def __repr__(self) -> str:
        return f"AdaptiveHuffman{self._arguments!r}"
