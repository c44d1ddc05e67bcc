"""Short strings, such as names and URLs, compressed so that each can be read alone."""

import numbers
import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, Self, SupportsIndex, TypeVar, overload

import numpy as np
import numpy.typing as npt

from . import _native
from ._arguments import BytesLike, listed, size

__all__ = ["Column", "Model"]

_Row = TypeVar("_Row", str, bytes)

# Rows decoded in one call when a column is iterated.
_BATCH_ROWS = 4096


def _as_bytes(strings: Iterable[Any]) -> tuple[list[bytes], bool]:
    """Give the strings as bytes, and whether they were text."""
    if isinstance(strings, str | bytes):
        raise TypeError("expected a list of strings, not one string")
    if isinstance(strings, Mapping) or getattr(strings, "ndim", 1) != 1:
        # Iterating over a dictionary or a DataFrame gives its keys.
        raise TypeError(
            f"expected a list of strings, not a {type(strings).__name__}: pick one column, as in "
            "table['name'], or pass list(keys)"
        )
    rows = listed(strings)
    text = bool(rows) and isinstance(rows[0], str)
    wanted = str if text else (bytes, bytearray)
    for index, row in enumerate(rows):
        if not isinstance(row, wanted):
            hint = "; a Column takes nulls from an Arrow array" if row is None else ""
            raise TypeError(f"rows must be all str or all bytes, but row {index} is {row!r}{hint}")
    return (list(map(str.encode, rows)) if text else rows), text


def _from_arrow(strings: Any, model: _native.Model | None) -> tuple[_native.Column, str] | None:
    """Encode what has Arrow's C interface and holds strings, and give Arrow's format of those."""
    kind, source = type(strings), strings
    # The values of pandas, or of its categories.
    dtype = getattr(strings, "dtype", None)
    dtype = getattr(getattr(dtype, "categories", None), "dtype", dtype)
    if isinstance(dtype, np.dtype) and dtype.kind in "SU":
        # pyarrow would cut each at its first zero.
        return None
    try:
        if hasattr(kind, "__arrow_array__"):
            # The arrays of pandas.
            source = strings.__arrow_array__()
        if hasattr(type(source), "__arrow_c_array__"):
            capsules = source.__arrow_c_array__()
        elif hasattr(type(source), "__arrow_c_stream__"):
            capsules = [source.__arrow_c_stream__()]
        else:
            return None
    except (ImportError, TypeError, ValueError):
        # pandas lacks pyarrow, or has rows that it cannot convert. They are read as a list.
        return None
    made = _native.Column.from_arrow(capsules, model)
    # pandas turns a mix of str and bytes into bytes.
    may_be_mixed = made and made[1] in ("z", "Z") and dtype == "O"
    return None if may_be_mixed and any(isinstance(row, str) for row in strings) else made


class Model:
    """A code for strings that resemble a sample. It encodes any string, and pickles."""

    _model: _native.Model

    def __init__(self) -> None:
        raise TypeError("use Model.train or Model.from_bytes")

    @classmethod
    def _of(cls, native: _native.Model) -> Self:
        model = cls.__new__(cls)
        model._model = native
        return model

    @classmethod
    def train(cls, sample: Iterable[str] | Iterable[bytes], *, budget: int | None = None) -> Self:
        """Learn from a sample. The stored model takes at most `budget` bytes, or 20 if more."""
        return cls._of(_native.Model.train(_as_bytes(sample)[0], size(budget, "budget")))

    @classmethod
    def from_bytes(cls, data: BytesLike) -> Self:
        """Load what `to_bytes` gave. Raises `DecodeError` for anything else."""
        return cls._of(_native.Model(data))

    def to_bytes(self) -> bytes:
        """Give the stored form, which has a version and a checksum."""
        return self._model.to_bytes()

    def encode(self, string: str | BytesLike) -> bytes:
        """Encode one string; text is taken as UTF-8. The result has no length and no checksum."""
        if isinstance(string, numbers.Number):
            # NumPy's numbers have a buffer, and its NaN stands for a missing string.
            raise TypeError(f"expected str or bytes, not {string!r}")
        return self._model.encode(string.encode() if isinstance(string, str) else string)

    def decode(self, encoded: BytesLike) -> bytes:
        """Decode one string."""
        return self._model.decode(encoded)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.from_bytes, (self.to_bytes(),)

    def __repr__(self) -> str:
        return f"<ga_codes.strings.Model of {len(self.to_bytes())} bytes>"


class Column(Sequence[_Row]):
    """A compressed, read-only list of strings, in which any row is found in constant time.

    The rows are all `str` or all `bytes`, and come back as they were given. Unless there is a
    `model`, one is trained on them. A column pickles in its compressed form.

    A column of Arrow, pandas or Polars is read in place, and its nulls come back as `None`.
    `pyarrow.array(column)` is the way back. Neither makes a Python object for each row.
    """

    # Whether Arrow's offsets had 64 bits.
    _large = False

    def __init__(self, strings: Iterable[_Row], model: Model | None = None) -> None:
        native = None if model is None else model._model
        if (made := _from_arrow(strings, native)) is None:
            rows, text = _as_bytes(strings)
            made = _native.Column.build(rows, native), "u" if text else "z"
        self._column: _native.Column = made[0]
        self._text: bool = made[1][-1] not in "zZ"
        self._large = made[1].isupper()

    @overload
    @classmethod
    def from_bytes(cls, data: BytesLike, text: Literal[False] = False) -> "Column[bytes]": ...
    @overload
    @classmethod
    def from_bytes(cls, data: BytesLike, text: Literal[True]) -> "Column[str]": ...
    @classmethod
    def from_bytes(cls, data: BytesLike, text: bool = False) -> "Column[Any]":
        """Load what `to_bytes` or `gacodes strings pack` gave. Raises `DecodeError` if damaged.

        The stored form holds only bytes. With `text`, rows are decoded as UTF-8.
        """
        column = cls.__new__(cls)
        column._column, column._text = _native.Column(data), text
        return column

    def to_bytes(self) -> bytes:
        """Give the stored form, which holds the model, an index and checksums."""
        return self._column.to_bytes()

    @property
    def model(self) -> Model:
        """The model that the rows are encoded with."""
        return Model._of(self._column.model())

    @property
    def nbytes(self) -> int:
        """The size of the stored form, which is what the column keeps in memory."""
        return self._column.nbytes()

    def take(self, indices: npt.ArrayLike) -> Self:
        """Give a column of these rows, without decoding any. A negative index is from the end."""
        rows = np.asanyarray(indices)
        if rows.ndim != 1 or np.ma.is_masked(rows) or (rows.size and rows.dtype.kind not in "iu"):
            raise TypeError("expected a list of whole numbers; for a mask, use np.flatnonzero")
        for row in (int(rows.min()), int(rows.max())) if rows.size else ():
            self._index(row)
        column = type(self).__new__(type(self))
        column._text, column._large = self._text, self._large
        column._column = self._column.take(rows.astype(np.intp) % max(len(self), 1))
        return column

    def __arrow_c_array__(self, requested_schema: object = None) -> tuple[object, object]:
        return self._column.to_arrow(self._text, self._large, requested_schema)

    def _index(self, index: SupportsIndex) -> int:
        row, length = operator.index(index), len(self._column)
        if not -length <= row < length:
            raise IndexError(f"row {row} is out of range: the column has {length}")
        return row % length

    def _row(self, index: int) -> Any:
        row = self._column.get(index)
        return row.decode() if self._text and row is not None else row

    def __len__(self) -> int:
        return len(self._column)

    @overload
    def __getitem__(self, index: SupportsIndex) -> _Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Row]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        if isinstance(index, slice):
            rows = range(len(self))[index]
            if rows and rows.step == 1:
                return self._column.rows(rows.start, rows.stop, self._text)
            return [self._row(row) for row in rows]
        return self._row(self._index(index))

    def __iter__(self) -> Iterator[_Row]:
        for start in range(0, len(self), _BATCH_ROWS):
            yield from self[start : start + _BATCH_ROWS]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.from_bytes, (self.to_bytes(), self._text), {"_large": self._large}

    def __repr__(self) -> str:
        return f"<ga_codes.strings.Column of {len(self)} rows>"
