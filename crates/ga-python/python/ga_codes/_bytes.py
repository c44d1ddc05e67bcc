"""Compression of bytes in memory."""

from typing import Any

import numpy as np

from . import _native
from ._arguments import BytesLike, Codec, Level, options, size, thread_count
from ._arrays import describe
from ._dictionary import Dictionary, native


def compress(
    data: BytesLike,
    level: Level = "default",
    *,
    codec: Codec = "auto",
    compresslevel: Level | None = None,
    threads: int = 1,
    dictionary: Dictionary | None = None,
) -> bytes:
    """Compress any bytes-like object into one frame, as `gacodes compress` would.

    `level` is "fast", "default" or "best", or a number from 0 to 9; `compresslevel` is another
    name for it, as in gzip. `codec` is "auto", which picks a method for each block, or one of
    "adaptive", "huffman" and "lz78". `threads` code a block of 8 MiB each, and change no byte of
    the result; 0 means one for each core. A `dictionary` makes short messages far smaller.

    An array gives its bytes in C order. Its dtype and shape guide the coding, but are not stored.
    """
    checked = options(level, codec, compresslevel, threads, native(dictionary))
    array = _array_in(data)
    frame = _native.encode(data, array, checked)
    if array and array[0] in ("|u1", "|i1") and len(array[1]) == 1:
        # This may be a signal, or any file that was read into an array.
        return min(_native.encode(data, None, checked), frame, key=len)
    return frame


def _array_in(data: Any) -> tuple[str, tuple[int, ...]] | None:
    """Give the dtype and the shape of a buffer, if it says more than that it has bytes."""
    if isinstance(data, bytes | bytearray):
        return None
    try:
        if not isinstance(data, np.ndarray):
            view = memoryview(data)
            if view.ndim <= 1 and view.format[-1] in "Bc":
                return None
            data = np.asarray(view)
        return describe(data.dtype), data.shape
    except (TypeError, ValueError, RuntimeError):
        return None


def decompress(
    data: BytesLike,
    *,
    limit: int | None = None,
    threads: int = 1,
    dictionary: Dictionary | None = None,
) -> bytes:
    """Decompress one or more joined frames. `threads` and `dictionary` are as for `compress`.

    Raises `DecodeError` if they are damaged, and `LimitError` if they hold over `limit` bytes.
    Twelve bytes can stand for 8 MiB, so set a limit for input that you do not trust.
    """
    return _native.decode(data, size(limit), thread_count(threads), native(dictionary))
