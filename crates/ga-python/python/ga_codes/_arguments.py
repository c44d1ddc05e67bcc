"""The arguments that several modules share, and their native forms."""

import operator
import os
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias, cast

from . import _native

if TYPE_CHECKING:
    import numpy.typing as npt
    from typing_extensions import Buffer

    # NumPy's stubs give arrays the buffer protocol only from Python 3.12.
    BytesLike: TypeAlias = Buffer | npt.NDArray[Any]
else:
    BytesLike = bytes | bytearray | memoryview

Level: TypeAlias = Literal["fast", "default", "best"] | int
Codec: TypeAlias = Literal["auto", "adaptive", "huffman", "lz78"]


def level_name(level: Level) -> str:
    """Name a level. Numbers mean what `-0` to `-9` mean to the command."""
    if isinstance(level, str):
        return level
    if not isinstance(level, SupportsIndex):
        raise TypeError(f"level must be a name or a whole number, not {level!r}")
    if level < 0:
        raise ValueError(f"level must not be negative, but is {level}")
    return "fast" if level < 4 else "default" if level < 8 else "best"


def options(
    level: Level,
    codec: Codec = "auto",
    compresslevel: Level | None = None,
    threads: int = 1,
    dictionary: _native.Dictionary | None = None,
) -> _native.Options:
    """Check a level and a codec. `compresslevel` is gzip's name for the level."""
    if compresslevel is not None:
        if level != "default":
            raise TypeError("give level or compresslevel, not both")
        # zlib.Z_DEFAULT_COMPRESSION
        level = "default" if compresslevel == -1 else compresslevel
    if dictionary is not None and codec != "auto":
        raise ValueError("a dictionary works only with the codec 'auto'")
    return _native.Options(level_name(level), codec, thread_count(threads), dictionary)


def thread_count(threads: int) -> int:
    """Read 0 and -1 as one thread for each core. More than that would only take memory."""
    if operator.index(threads) < -1:
        raise ValueError(f"threads must be 1 or more, or 0 for all cores, not {threads}")
    cores = 1 if threads == 1 else os.cpu_count() or 1
    return min(threads, cores) if threads > 0 else cores


def size(limit: int | None, name: str = "limit") -> int:
    """Turn an optional limit into a size that Rust can hold."""
    if limit is None:
        return sys.maxsize
    if operator.index(limit) < 0:
        raise ValueError(f"{name} must not be negative; None means no {name}")
    return min(limit, sys.maxsize)


def listed(items: Iterable[Any]) -> list[Any]:
    """Do as `list`, but give an Arrow array's values, and not its scalars."""
    is_arrow = hasattr(items, "to_pylist") and not hasattr(items, "schema")
    return list(cast("Any", items).to_pylist() if is_arrow else items)


def words(value: str | Iterable[str], name: str) -> list[str]:
    """Read a list of strings, or one string with commas as on the command line."""
    if isinstance(value, str):
        return [word.strip() for word in value.split(",")]
    items = listed(value) if isinstance(value, Iterable) else []
    if not isinstance(value, Iterable) or not all(isinstance(item, str) for item in items):
        # The number 171 may be meant as octal or not, and 011 has lost its zero.
        raise TypeError(f"{name} must be given as strings, not {value!r}")
    return items
