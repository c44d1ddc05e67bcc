"""Importing this gives fsspec, and so Dask, `compression="gac"`, which `.gac` also implies."""

import copyreg
from typing import Any

from fsspec.compression import register_compression
from fsspec.core import OpenFile

from ._files import GaFile


class _ClosingFile(GaFile):
    """`filesystem.open` returns only this file, and an upload ends when the inner one is closed."""

    _owns_file = True


def _rebuild(make: Any, *arguments: Any) -> Any:
    return make(*arguments)


def _reduce(file: OpenFile) -> Any:
    """Name this module in the pickle, so that a Dask worker imports it before it needs "gac"."""
    make, arguments, *rest = reduced = file.__reduce__()
    return (_rebuild, (make, *arguments), *rest) if file.compression == "gac" else reduced


register_compression("gac", _ClosingFile, "gac", force=True)
copyreg.pickle(OpenFile, _reduce)
