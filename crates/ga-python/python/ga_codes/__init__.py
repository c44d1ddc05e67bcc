"""Compression, line codes and convolutional codes whose codewords depend on context.

================================  ================================================
`compress`, `decompress`, `open`  bytes and files, as in `gzip`
`Dictionary`                      for those, trained on samples of short messages
`compress_array`                  NumPy arrays, exact to the bit
`ga_codes.zarr`, `.numcodecs`     the same, as codecs for Zarr's formats 3 and 2
`ga_codes.fsspec`                 `compression="gac"` for fsspec and Dask
`ga_codes.strings`                columns of short strings, each readable alone
`Code`                            check, analyse, run, draw and export a code file
`Constraint`                      design a code for limits on runs, words, balance
`ga_codes.conv`                   convolutional codes, with error correction
`ga_codes.huffman`, `.lz78`       adaptive Huffman coding and LZ78
================================  ================================================
"""

import importlib
import types
import typing

from . import _native, conv, huffman, lz78, strings
from ._arrays import compress_array, decompress_array
from ._bytes import compress, decompress
from ._code import Code
from ._design import Constraint, Design
from ._dictionary import Dictionary
from ._errors import (
    CodeError,
    CodeWarning,
    DecodeError,
    EncodeError,
    Error,
    LimitError,
    TruncatedError,
)
from ._files import GaFile, open
from ._reports import Analysis, Record, Report

__version__: str = _native.VERSION

__all__ = [
    "Analysis",
    "Code",
    "CodeError",
    "CodeWarning",
    "Constraint",
    "DecodeError",
    "Design",
    "Dictionary",
    "EncodeError",
    "Error",
    "GaFile",
    "LimitError",
    "Record",
    "Report",
    "TruncatedError",
    "compress",
    "compress_array",
    "conv",
    "decompress",
    "decompress_array",
    "huffman",
    "lz78",
    "open",
    "strings",
]

if typing.TYPE_CHECKING:
    from . import fsspec as fsspec
    from . import numcodecs as numcodecs
    from . import zarr as zarr
else:

    def __getattr__(name: str) -> types.ModuleType:
        # These need optional packages, which are slow to import, so each waits for its first use.
        if name in ("fsspec", "numcodecs", "zarr"):
            return importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
