"""Lists, and the objects of pandas and Arrow: their values come back, or they are refused."""

import collections
import ctypes
import datetime
import pickle
from typing import Any

import dask.array as da
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import ga_codes
from ga_codes.huffman import AdaptiveHuffman
from ga_codes.strings import Column, Model

# No float holds it.
BIG = 1_700_000_000_123_456_789
DAY = datetime.datetime(2024, 2, 29)
NAN = float("nan")


def name(value: Any) -> str:
    return type(value).__name__


@pytest.mark.parametrize(
    "source",
    [
        [BIG, 0.5],
        [[BIG], [0.5]],
        (2**63 + 1, -1),
        [2**64],
        [1, "a"],
        [NAN, "a"],
        [b"a", "b"],
        ["a\0"],
        [1, None],
        collections.deque([np.int64(2**63 - 1), np.float32(1)]),
        [np.array([BIG]), np.array([1], np.uint64)],
        [np.ma.array([1, 2], mask=[0, 1])],
        [np.datetime64("9999-01-01"), np.datetime64(1, "ns")],
        [np.timedelta64(1, "s"), 5],
        [[(BIG,)], [[1j]]],
        [np.array([2**53 + 1]), [0.5]],
        "a\0",
        [np.array(["a"]), np.array([1])],
        [pd.Series([1, None], dtype="Int64")],
        da.ma.masked_equal(da.arange(3), 1),
        [da.ma.masked_equal(da.arange(3), 1)],
        pd.DataFrame({"t": [BIG], "x": [0.5]}),
        pd.DataFrame({"t": pd.array([BIG, None], "Int64")}),
        pd.Series([BIG, None], dtype="Int64"),
        pd.Series([1, None], dtype="int64[pyarrow]"),
        pd.array([0.5, None], "Float64"),
        pd.Index([1, None], dtype="UInt8"),
        pd.Series(pd.Categorical.from_codes([0, -1], [BIG])),
        pd.Series([DAY]).dt.tz_localize("UTC"),
        pd.Series(["a"]),
        pa.array([BIG, None]),
        pa.array([BIG, None]).dictionary_encode(null_encoding="encode"),
        pa.chunked_array([[0.5], [None]], pa.float64()),
        pa.array([DAY], pa.timestamp("s", "+02:00")),
        pa.table({"t": [BIG], "x": [0.5]}),
        pa.record_batch({"t": [1, None]}),
    ],
    ids=name,
)
def test_what_would_change_is_refused(source: Any) -> None:
    with pytest.raises(TypeError):
        ga_codes.compress_array(source)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ([[1, 0.5], [2**60, NAN]], np.array([[1, 0.5], [2.0**60, NAN]])),
        ([np.arange(2, dtype="u1"), [True, BIG]], np.array([[0, 1], [1, BIG]])),
        ([["a"], ["bc"]], np.array([["a"], ["bc"]])),
        ([np.float32(0.1), np.float32(NAN)], np.array([0.1, NAN], "f4")),
        ([np.array([2**53]), np.ones(1, "f4")], np.array([[2.0**53], [1]])),
        ([np.datetime64(1, "s"), np.datetime64(1, "ms")], np.array([1000, 1], "M8[ms]")),
        (range(BIG, BIG + 2), np.array([BIG, BIG + 1])),
        (da.arange(3, chunks=2), np.arange(3)),
        (BIG, np.array(BIG)),
        ([], np.empty(0)),
        (pd.DataFrame({"items": [3, 2**60], "x": [0.5, NAN]}), np.array([[3, 0.5], [2**60, NAN]])),
        (pd.Series([BIG], dtype="Int64"), np.array([BIG])),
        (pd.Series([0.5, NAN]), np.array([0.5, NAN])),
        (pd.Series([BIG, 7], dtype="category"), np.array([BIG, 7])),
        (pd.Series([0.5, NAN], dtype="category"), np.array([0.5, NAN])),
        (pd.Series([DAY, None], dtype="M8[s]"), np.array([DAY, "NaT"], "M8[s]")),
        (pa.array([DAY, None], pa.timestamp("s")), np.array([DAY, "NaT"], "M8[s]")),
        (pa.chunked_array([[BIG], [1]]), np.array([BIG, 1])),
        (pa.table({"a": [BIG], "b": [2]}), np.array([[BIG, 2]])),
    ],
    ids=name,
)
def test_what_stays_the_same_is_taken(source: Any, expected: np.ndarray) -> None:
    copy = ga_codes.decompress_array(ga_codes.compress_array(source))
    np.testing.assert_array_equal(copy, expected, strict=True)


PEOPLE = pd.DataFrame({"email": ["a@example.org", "b@example.org"], "note": ["x", None]})


@pytest.mark.parametrize("call", [Column, Model.train])
@pytest.mark.parametrize(
    "strings",
    [PEOPLE[["email"]], PEOPLE.to_dict("list"), ["x", None], pa.Table.from_pandas(PEOPLE)],
    ids=name,
)
def test_a_table_or_a_gap_is_no_list_of_strings(call: Any, strings: Any) -> None:
    with pytest.raises(TypeError):
        call(strings)


@pytest.mark.parametrize("dtype", [object, "string[pyarrow]", "category"])
def test_a_series_gives_its_strings(dtype: Any) -> None:
    column = Column(PEOPLE["email"].astype(dtype))
    assert list(column) == ["a@example.org", "b@example.org"]
    with pytest.raises(TypeError, match="nan"):
        column.model.encode(np.float64("nan"))


@pytest.mark.parametrize(
    "weights",
    [
        pd.Series(list("abcd" + "d" * 8)).value_counts(),
        {"d": 9, "c": 1, "b": 1, "a": 1},
        pd.Series([1, 1, 1, 9]),
    ],
    ids=name,
)
def test_weights_with_names_go_by_name(weights: Any) -> None:
    assert len(AdaptiveHuffman("abcd", weights).encode("d")) == 1


def test_weights_that_fit_no_order_are_refused() -> None:
    with pytest.raises(ga_codes.CodeError, match="the weights are for"):
        AdaptiveHuffman("12", {1: 5, 3: 7})
    with pytest.raises(TypeError, match="no order"):
        AdaptiveHuffman("ab", {9, 1})


def test_arrow_strings_are_strings() -> None:
    table = pa.table({"code": ["0", "01", "10"]})
    assert list(Column(table["code"])) == ["0", "01", "10"]
    assert ga_codes.Code.from_words(table["code"]).encode("cb") == "1001"
    with pytest.raises(TypeError):
        Column(table)


def test_the_labels_of_a_series_count() -> None:
    words = pd.Series({"b": "0", "a": "10", "c": "11"})
    assert ga_codes.Code.from_words(words).encode("ab") == "100"
    counts = pd.Series([2] * 9 + [1] * 3 + [0]).value_counts()
    expected = AdaptiveHuffman("012", [1, 3, 9]).encode("0122")
    assert AdaptiveHuffman("012", counts).encode("0122") == expected


def test_what_hides_a_pointer_a_zone_or_an_order_is_refused() -> None:
    with pytest.raises(TypeError, match="pointers"):
        ga_codes.compress((ctypes.c_wchar_p * 1)("a"))
    with pytest.raises(TypeError, match="time zone"):
        ga_codes.compress_array(pa.array([DAY], pa.timestamp("s", "UTC")).dictionary_encode())
    with pytest.raises(TypeError, match="no order"):
        ga_codes.conv.Code({"171", "133"})
    assert ga_codes.conv.Code("[171 133]").polys == ["171", "133"]


def test_a_pickled_table_says_how_it_is_read() -> None:
    with pytest.warns(ga_codes.CodeWarning):
        stored = pickle.dumps(ga_codes.Code.loads("symbol,codeword\na,[0]\nb,[1]"))
    with pytest.warns(ga_codes.CodeWarning, match="is read as"):
        pickle.loads(stored)
