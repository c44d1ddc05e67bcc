"""Compression of NumPy arrays."""

import ast
import math
from typing import Any, Literal, cast

import numpy as np
import numpy.typing as npt
from numpy.lib.format import descr_to_dtype, dtype_to_descr

from . import _native
from ._arguments import BytesLike, Level, options, size, thread_count
from ._errors import DecodeError
from ._exact import as_array


def compress_array(array: npt.ArrayLike, level: Level = "default", *, threads: int = 1) -> bytes:
    """Compress an array, so that its dtype, its shape and every bit come back.

    The result is a compressed `.npy` file. A contiguous array, in C or Fortran order, is not
    copied. Raises `TypeError` for what that format would not keep: objects, strings of varying
    length, masks, and dtypes from outside NumPy. Lists, and the columns and tables of pandas and
    Arrow, are taken if no value changes as they become an array. `threads` is as for `compress`.
    """
    array = as_array(array)
    dtype = describe(array.dtype)
    is_fortran_order = array.flags.f_contiguous and not array.flags.c_contiguous
    data = array.T if is_fortran_order else array
    return _native.encode_array(
        data, dtype, array.shape, is_fortran_order, options(level, threads=threads)
    )


def decompress_array(
    data: BytesLike, *, limit: int | None = None, threads: int = 1
) -> npt.NDArray[Any]:
    """Decompress what `compress_array` gave, or any compressed `.npy` file, to a writable array.

    Raises `DecodeError` if `data` is damaged or is not an array, and `LimitError` if the array
    takes over `limit` bytes.
    """
    npy, offset, descr, shape, is_fortran_order = _native.decode_array(
        data, size(limit), thread_count(threads)
    )
    try:
        is_record = descr.startswith("[")
        dtype = descr_to_dtype(ast.literal_eval(descr)) if is_record else np.dtype(descr)
        describe(dtype)
        if offset + math.prod(shape) * dtype.itemsize != memoryview(npy).nbytes:
            raise ValueError(
                f"the length of its data does not suit {dtype} of shape {tuple(shape)}"
            )
        order: Literal["C", "F"] = "F" if is_fortran_order else "C"
        return np.ndarray(shape, dtype, cast("Any", npy), offset, order=order)
    except (SyntaxError, TypeError, ValueError, OverflowError) as error:
        raise DecodeError(f"this is no array that NumPy can hold: {error}") from error


def describe(dtype: np.dtype[Any]) -> str:
    """Write a dtype as a `.npy` header does, or raise `TypeError` if it would not come back."""
    if dtype.hasobject:
        raise TypeError(
            f"an array of {dtype} holds pointers, not data; for strings, use ga_codes.strings"
        )
    try:
        descr: Any = dtype.str if dtype.names is None else dtype_to_descr(dtype)
        if descr_to_dtype(descr) == dtype:
            return descr if isinstance(descr, str) else repr(descr)
    except ValueError:
        pass
    raise TypeError(f"a .npy file cannot describe {dtype}; use view() or astype() first")
