"""Turns what a caller gives into bytes or an array, or says what that would lose."""

import array as typed_arrays
import itertools
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import numpy.typing as npt

_POINTERS = "holds pointers, not data"
_MASK = "the mask would be lost: compress array.data and array.mask separately"
_MEND = "compress each type separately, or convert the values and fill the gaps first"
_SCALARS = (bool, int, float, complex, str, bytes)
# Sequences that NumPy reads whole, with one type for all their items.
_UNIFORM = (bytearray, memoryview, typed_arrays.array)


def as_buffer(data: Any) -> memoryview:
    """Give the bytes of an object in C order, with a copy only if they lie otherwise.

    The native module calls this for every argument that should be bytes-like.
    """
    if type(data) in (bytes, bytearray):
        return memoryview(data)
    if isinstance(data, str):
        # NumPy's strings have a buffer, of UTF-32.
        raise TypeError("a bytes-like object is required, not 'str'")
    if isinstance(data, np.ndarray | np.void):
        if data.dtype.hasobject:
            raise TypeError(f"an array of {data.dtype} {_POINTERS}")
        if isinstance(data, np.ma.MaskedArray) and b"\1" in np.ma.getmask(data).tobytes():
            raise TypeError(_MASK)
        # Dates have no buffer of their own, and items of no size have no view as bytes.
        data = np.ascontiguousarray(data).reshape(-1).view(np.uint8) if data.nbytes else b""
    view = memoryview(data)
    # In a buffer's format, O, z, & and a lone Z are pointers, and names stand between colons.
    if re.search("[Oz&]|Z(?![efdg])", re.sub(":[^:]*:", "", view.format)):
        raise TypeError(f"a buffer of the format {view.format!r} {_POINTERS}")
    return view if view.c_contiguous and view.ndim else memoryview(view.tobytes())


def as_array(source: Any) -> npt.NDArray[Any]:
    """Do as `np.asarray`, but raise `TypeError` if that changes a value."""
    array = np.asanyarray(source)
    # Dask keeps an empty array of the type that it computes.
    if any(isinstance(it, np.ma.MaskedArray) for it in (array, getattr(source, "_meta", None))):
        raise TypeError(_MASK)
    array = np.asarray(array)
    if isinstance(source, np.ndarray | np.generic):
        return array
    if array.dtype.hasobject:
        raise TypeError(
            f"as an array, this {type(source).__name__} {_POINTERS}: it has strings, missing "
            "values, time zones, integers of over 64 bits, or types that do not mix. "
            "For a table, compress each column alone"
        )
    if isinstance(source, _SCALARS):
        _require_equal([source], array.reshape(1))
    elif isinstance(source, Sequence) and not isinstance(source, _UNIFORM):
        items, types = _flattened(source)
        if types.issubset(_SCALARS):
            _require_equal(items, array.reshape(-1))
        elif types != {array.dtype.type} or array.dtype.kind not in "biufc":
            for row, item in enumerate(source):
                _require_kept(as_array(item), array[row, ...])
    elif (columns := _columns(source)) is not None:
        for index, column in enumerate(columns):
            _require_kept(as_array(column), array[:, index])
    else:
        _require_plain(source, array)
    return array


def _flattened(items: Sequence[Any]) -> tuple[Sequence[Any], set[type]]:
    """Give what lies inside any nested lists and tuples, and its types."""
    while (types := set(map(type, items))) and types.issubset((list, tuple)):
        items = list(itertools.chain.from_iterable(items))
    return items, types


def _columns(source: Any) -> list[Any] | None:
    """Give the columns of a table of Arrow, Polars or pandas, which may differ in type."""
    kind = type(source)
    for method in ("itercolumns", "iter_columns"):
        if hasattr(kind, method):
            return list(getattr(kind, method)(source))
    return [column for _, column in source.items()] if hasattr(kind, "itertuples") else None


def _require_plain(column: Any, array: npt.NDArray[Any]) -> None:
    """Refuse a column of Arrow, Polars or pandas that has what NumPy lacks: a zone, or nulls."""
    kind: Any = getattr(column, "dtype", None)
    arrow = getattr(column, "type", None)
    # A dictionary's values have a type of their own.
    arrow = getattr(arrow, "value_type", arrow)
    zone = getattr(arrow, "tz", None) or getattr(kind, "time_zone", None)
    if zone is not None:
        raise TypeError(f"the time zone {zone} would be lost: convert the times to naive UTC first")
    # Nulls turn a column into floats, with NaN for each. Dates have NaT, which is a null.
    if isinstance(kind, np.dtype) or array.dtype.kind != "f" or not np.isnan(array).any():
        return
    for method in ("to_pylist", "tolist", "to_list"):
        if hasattr(column, method) and array.ndim == 1:
            return _require_equal(getattr(column, method)(), array)


def _require_equal(values: Sequence[Any], array: npt.NDArray[Any]) -> None:
    # Python compares an integer with a float exactly, which NumPy does not.
    kept = array.tolist()
    if array.dtype.kind in "biu" and list(values) == kept:
        return
    for given, stored in zip(values, kept, strict=True):
        # None and pandas.NA are not among the scalars, and NaN differs from itself.
        is_plain = isinstance(given, (*_SCALARS, np.generic))
        if not (is_plain and (given == stored or (given != given and stored != stored))):
            raise TypeError(f"in an array of {array.dtype}, {given!r} would be {stored!r}: {_MEND}")


def _require_kept(part: npt.NDArray[Any], stored: npt.NDArray[Any]) -> None:
    """Refuse a row or a column that has changed on taking the dtype of the whole."""
    kinds = part.dtype.kind + stored.dtype.kind
    if part.dtype == stored.dtype:
        return
    if set(kinds) <= set("biufc"):
        # Among numbers, NumPy loses only the low bits of 64-bit integers.
        if kinds[0] in "iu":
            large = np.abs(stored) >= 2.0**53 if stored.itemsize >= 8 else np.False_
            _require_equal(part[large].tolist(), stored[large])
    elif kinds[0] != kinds[1] or stored.astype(part.dtype).tobytes() != part.tobytes():
        raise TypeError(f"{part.dtype} would change in an array of {stored.dtype}: {_MEND}")
