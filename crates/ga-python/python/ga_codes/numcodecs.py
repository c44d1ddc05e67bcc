"""A codec for numcodecs, and so a compressor for arrays in Zarr's format 2."""

from typing import Any, cast

import numpy as np
from numcodecs.abc import Codec
from numcodecs.compat import ensure_contiguous_ndarray, ensure_ndarray
from numcodecs.registry import register_codec

from ._arguments import Level, level_name, options
from ._bytes import compress, decompress
from ._errors import DecodeError

__all__ = ["GaCodes"]


class GaCodes(Codec):
    """Compresses a buffer's bytes by what it says of their type. `level` is as for `compress`."""

    codec_id = "ga_codes"

    def __init__(self, level: Level = "default") -> None:
        options(level)
        self.level = cast("Level", level_name(level))

    def encode(self, buf: Any) -> bytes:
        """Give one frame. As in every codec, an array in Fortran order keeps that order."""
        array = ensure_ndarray(buf)
        return compress(array.T if np.isfortran(array) else buf, self.level)

    def decode(self, buf: Any, out: Any = None) -> Any:
        """Give the bytes, or write them to `out`, which must have exactly their size."""
        if out is None:
            return decompress(buf)
        room = ensure_contiguous_ndarray(out).view(np.uint8)
        plain = decompress(buf, limit=room.nbytes)
        if len(plain) != room.nbytes:
            raise DecodeError(f"the data has {len(plain)} bytes, but out has {room.nbytes}")
        room[:] = np.frombuffer(plain, np.uint8)
        return out


# For a copy of the package that was not installed, and so has no entry point.
register_codec(GaCodes)
