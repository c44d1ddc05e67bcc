"""Columns to and from Arrow, held to what pyarrow says of the same rows."""

import pickle
import tracemalloc
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import ga_codes
from ga_codes.strings import Column

ROWS = [(None, "", f"{n}", f"{n} Şoseaua Păcurari " * (n % 40))[n % 7 % 4] for n in range(700)]


@pytest.mark.parametrize(
    "kind", ["string", "large_string", "string_view", "binary", "large_binary", "binary_view"]
)
def test_every_type_and_layout_comes_back(kind: str) -> None:
    whole = pa.array(ROWS, getattr(pa, kind)())
    indices = pa.array([5, None, 0, 120, 5], pa.int8())
    for source in (
        whole,
        whole[13:-5],
        whole[:0],
        pa.chunked_array([whole[3:9], whole[:0], whole[301:]]),
        pa.chunked_array([], whole.type),
        pa.DictionaryArray.from_arrays(indices, whole[7:])[1:],
    ):
        column = pickle.loads(pickle.dumps(Column(source)))
        back = pa.array(column)
        back.validate(full=True)
        assert back.type == kind.removesuffix("_view")
        assert list(column) == [column[n] for n in range(len(column))] == source.to_pylist()
        assert back.to_pylist() == source.to_pylist()
        assert pa.array(column, pa.large_binary()).equals(back.cast(pa.large_binary()))


@pytest.mark.parametrize("dtype", [object, "str", "string[python]", "category"])
def test_pandas_keeps_its_gaps(dtype: Any) -> None:
    assert list(Column(pd.Series(ROWS, dtype=dtype))) == ROWS


@pytest.mark.parametrize("source", [pd.Series(["a", b"b"]), pd.Series(["a", 1]), pa.array([1])])
def test_other_values_are_refused(source: Any) -> None:
    with pytest.raises(TypeError):
        Column(source)


def test_no_row_becomes_an_object() -> None:
    source = pa.array(ROWS * 30)
    tracemalloc.start()
    back = pa.array(Column(source))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < len(source)
    assert back.equals(source)


def test_take_and_nbytes() -> None:
    column = Column(pa.array(ROWS))
    assert column.nbytes == len(column.to_bytes())
    for indices in ([], [699, 0, -2, 0], np.arange(200, dtype="u1"), range(9)):
        assert list(column.take(indices)) == [ROWS[n] for n in indices]
    for indices in ([700], [-701], np.array([2**64 - 1], "u8")):
        with pytest.raises(IndexError):
            column.take(indices)
    for indices in ([True], [0.5], pa.array([1, None]), 3):
        with pytest.raises(TypeError):
            column.take(indices)


def test_broken_arrays_raise() -> None:
    # pyarrow checks an array as it makes it, so each is broken afterwards.
    for kind, place, value in [
        (pa.string(), 1, 999),
        (pa.string(), 1, -1),
        (pa.string_view(), 2, 7),
        (pa.string_view(), 3, 999),
    ]:
        source = pa.array(["more than twelve bytes", "b"], kind)
        np.frombuffer(source.buffers()[1], "i4")[place] = value
        with pytest.raises(ValueError, match="not valid"):
            Column(source)
    with pytest.raises(ValueError, match="not valid"):
        Column(pa.DictionaryArray.from_arrays([2], ["a"], safe=False))
    with pytest.raises(ga_codes.DecodeError, match="row 1 is not UTF-8"):
        pa.array(Column.from_bytes(Column([b"a", b"\xc3", b"\xa9"]).to_bytes(), text=True))


def test_pandas_values_that_arrow_would_change_are_read_as_a_list() -> None:
    rows = [b"a\0b", b"\0xy", b"abc"]
    assert list(Column(pd.Series(np.array(rows, "S3")))) == rows
    with pytest.raises(TypeError, match="all str or all bytes"):
        Column(pd.Series(["a", b"b"], dtype="category"))
