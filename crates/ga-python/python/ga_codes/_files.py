"""Compressed files as file objects."""

import builtins
import errno
import io
import os
import sys
import threading
from typing import IO, Any, Literal, Protocol, TypeAlias, cast, overload

from . import _native
from ._arguments import BytesLike, Codec, Level, options, size
from ._dictionary import Dictionary, native
from ._exact import as_buffer

# Bytes of decoded data to keep at hand for small reads and for finding line ends.
_BUFFER_SIZE = 128 * 1024


class _Readable(Protocol):
    def read(self, size: int, /) -> bytes | None: ...


class _Writable(Protocol):
    def write(self, data: bytes, /) -> object: ...


_File: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes] | _Readable | _Writable


class _RawReader(io.RawIOBase):
    """The decoded bytes of a file object, from where it stands, for `io.BufferedReader` to wrap."""

    def __init__(self, file: IO[bytes], limit: int, checked: _native.Options) -> None:
        self._seekable = hasattr(file, "seekable") and file.seekable()
        self._reader = _native.Reader(file, limit, checked)

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return self._seekable

    def tell(self) -> int:
        return self._reader.tell()

    def readinto(self, buffer: Any, /) -> int:
        with memoryview(buffer) as view, view.cast("B") as room:
            piece = self._reader.read(len(room))
            room[: len(piece)] = piece
        return len(piece)

    def readall(self) -> bytes:
        return b"".join(iter(lambda: self._reader.read(sys.maxsize), b""))

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        return self._reader.seek(offset, whence)


class GaFile(io.BufferedIOBase):
    """A compressed file in binary mode, like `gzip.GzipFile`. See `open` for the arguments."""

    # Set here too, since `close` runs even if `__init__` fails.
    _reader: "io.BufferedReader[_RawReader] | None" = None
    _encoder: _native.Encoder | None = None
    _owns_file = False

    def __init__(
        self,
        path: _File,
        mode: str = "rb",
        level: Level = "default",
        *,
        codec: Codec = "auto",
        compresslevel: Level | None = None,
        limit: int | None = None,
        threads: int = 1,
        dictionary: Dictionary | None = None,
    ) -> None:
        self._lock = threading.RLock()
        if mode not in ("r", "rb", "w", "wb", "a", "ab", "x", "xb"):
            raise ValueError(f"invalid mode: {mode!r}")
        # Checked before the file is opened, so that a wrong call empties nothing.
        checked = options(level, codec, compresslevel, threads, native(dictionary))
        most = size(limit)
        self._mode = mode[0] + "b"
        self._written = 0
        if isinstance(path, str | bytes | os.PathLike):
            self._file: IO[bytes] = builtins.open(path, self._mode)  # noqa: SIM115
            self._owns_file = True
        elif hasattr(path, "read" if self._mode == "rb" else "write"):
            self._file = cast("IO[bytes]", path)
        else:
            raise TypeError(f"expected a path or a binary file object, not {type(path).__name__}")
        if self._mode == "rb":
            self._reader = io.BufferedReader(_RawReader(self._file, most, checked), _BUFFER_SIZE)
        else:
            self._encoder = _native.Encoder(checked)

    @property
    def mode(self) -> str:
        """One of "rb", "wb", "ab" and "xb"."""
        return self._mode

    @property
    def name(self) -> Any:
        """The name of the underlying file, if it has one."""
        return self._file.name

    def _check_open(self) -> None:
        if self.closed:
            raise ValueError("I/O operation on closed file")

    def _reading(self) -> "io.BufferedReader[_RawReader]":
        if self._reader is None:
            self._check_open()
            raise io.UnsupportedOperation("the file is not open for reading")
        return self._reader

    def fileno(self) -> int:
        """Give the descriptor of the underlying file, whose bytes are the compressed ones."""
        self._check_open()
        return self._file.fileno()

    def readable(self) -> bool:
        self._check_open()
        return self._reader is not None

    def writable(self) -> bool:
        self._check_open()
        return self._encoder is not None

    def seekable(self) -> bool:
        return self.readable() and self._reading().seekable()

    def read(self, size: int | None = -1, /) -> bytes:
        return self._reading().read(size)

    def read1(self, size: int = -1, /) -> bytes:
        return self._reading().read1(size)

    def readinto(self, buffer: Any, /) -> int:
        return self._reading().readinto(buffer)

    def readline(self, size: int | None = -1, /) -> bytes:
        return self._reading().readline(size)

    def peek(self, size: int = 0, /) -> bytes:
        """Give some of the next bytes, without moving."""
        return self._reading().peek(size)

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        """Move within the decoded data. Blocks that are passed are not read, nor verified."""
        return self._reading().seek(offset, whence)

    def tell(self) -> int:
        return self._written if self.writable() else self._reading().tell()

    def write(self, data: BytesLike, /) -> int:
        with self._lock:
            if self._encoder is None:
                self._check_open()
                raise io.UnsupportedOperation("the file is not open for writing")
            view = as_buffer(data)
            self._send(self._encoder.push(view))
            self._written += view.nbytes
            return view.nbytes

    def _send(self, piece: bytes) -> None:
        # A raw file may take only part. Other objects take all, whatever they return.
        while piece:
            taken: int | None = self._file.write(piece)
            if not isinstance(self._file, io.RawIOBase):
                return
            if not taken:
                raise BlockingIOError(errno.EAGAIN, "the underlying file is not ready")
            piece = piece[taken:]

    def flush(self) -> None:
        """End the current block, so that all data so far can be read. Each block costs space."""
        with self._lock:
            self._check_open()
            if self._encoder is not None:
                self._send(self._encoder.flush())
                if hasattr(self._file, "flush"):
                    self._file.flush()

    def close(self) -> None:
        """End the frame. The underlying file is closed only if it was given as a path."""
        with self._lock:
            encoder, self._encoder, self._reader = self._encoder, None, None
            try:
                if encoder is not None:
                    self._send(encoder.finish())
            finally:
                super().close()
                if self._owns_file:
                    self._file.close()


class _NewTextFile(GaFile):
    """Claims to seek, or `io.TextIOWrapper` would leave out the byte order mark of UTF-16."""

    def seekable(self) -> bool:
        return True


@overload
def open(
    path: _File,
    mode: Literal["r", "rb", "w", "wb", "a", "ab", "x", "xb"] = "rb",
    level: Level = "default",
    *,
    codec: Codec = "auto",
    compresslevel: Level | None = None,
    limit: int | None = None,
    threads: int = 1,
    dictionary: Dictionary | None = None,
) -> GaFile: ...
@overload
def open(
    path: _File,
    mode: Literal["rt", "wt", "at", "xt"],
    level: Level = "default",
    *,
    codec: Codec = "auto",
    compresslevel: Level | None = None,
    limit: int | None = None,
    threads: int = 1,
    dictionary: Dictionary | None = None,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
) -> io.TextIOWrapper: ...
@overload
def open(
    path: _File,
    mode: str,
    level: Level = "default",
    *,
    codec: Codec = "auto",
    compresslevel: Level | None = None,
    limit: int | None = None,
    threads: int = 1,
    dictionary: Dictionary | None = None,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
) -> GaFile | io.TextIOWrapper: ...
def open(
    path: _File,
    mode: str = "rb",
    level: Level = "default",
    *,
    codec: Codec = "auto",
    compresslevel: Level | None = None,
    limit: int | None = None,
    threads: int = 1,
    dictionary: Dictionary | None = None,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
) -> GaFile | io.TextIOWrapper:
    """Open a compressed file, given its path or a binary file object, as `gzip.open` does.

    `mode` is "r", "w", "x" or "a", then "b" for bytes (the default) or "t" for text. `level`,
    `compresslevel`, `codec`, `threads` and `dictionary` are as for `compress`. Reading past `limit`
    decoded bytes raises `LimitError`. `encoding`, `errors` and `newline` are as in the built-in.

    As with gzip, `np.fromfile`, `ndarray.tofile` and `mmap` go round the file object, to the
    compressed bytes. Use `np.frombuffer(file.read())` and `file.write(array)`.
    """
    rest: dict[str, Any] = {"compresslevel": compresslevel, "limit": limit, "threads": threads}
    rest["dictionary"] = dictionary
    if mode not in ("rt", "wt", "at", "xt"):
        if (encoding, errors, newline) != (None, None, None):
            raise ValueError("encoding, errors and newline need a text mode, such as 'rt'")
        return GaFile(path, mode, level, codec=codec, **rest)
    encoding = io.text_encoding(encoding)
    # A wrong encoding is refused here, before the file is emptied.
    io.TextIOWrapper(io.BytesIO(), encoding, errors, newline)
    kind = _NewTextFile if mode in ("wt", "xt") else GaFile
    file = kind(path, mode[0], level, codec=codec, **rest)
    return io.TextIOWrapper(cast("IO[bytes]", file), encoding, errors, newline)
