"""Compression of bytes in memory."""

from . import _native
from ._arguments import BytesLike, Codec, Level, options, size


def compress(
    data: BytesLike,
    level: Level = "default",
    *,
    codec: Codec = "auto",
    compresslevel: Level | None = None,
) -> bytes:
    """Compress any bytes-like object into one frame, as `gacodes compress` would.

    `level` is "fast", "default" or "best", or a number from 0 to 9; `compresslevel` is another
    name for it, as in gzip. `codec` is "auto", which picks a method for each block, or one of
    "adaptive", "huffman" and "lz78". An array gives its bytes in C order, with no dtype or shape.
    """
    return _native.encode(data, options(level, codec, compresslevel))


def decompress(data: BytesLike, *, limit: int | None = None) -> bytes:
    """Decompress one or more joined frames.

    Raises `DecodeError` if they are damaged, and `LimitError` if they hold over `limit` bytes.
    Twelve bytes can stand for 8 MiB, so set a limit for input that you do not trust.
    """
    return _native.decode(data, size(limit))
