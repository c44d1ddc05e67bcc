"""`compress` and `decompress`, their buffers and their errors."""

import array
import ctypes
import io
import mmap
import pickle
import sys
import threading
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import ga_codes


@pytest.mark.parametrize("level", ["fast", "default", "best"])
@pytest.mark.parametrize("codec", ["auto", "adaptive", "huffman", "lz78"])
def test_data_comes_back(text: bytes, level: Any, codec: Any) -> None:
    frame = ga_codes.compress(text, level, codec=codec)
    assert len(frame) < len(text)
    assert ga_codes.decompress(frame) == text


def test_each_codec_is_its_own(text: bytes) -> None:
    assert len({ga_codes.compress(text, codec=c) for c in ("adaptive", "huffman", "lz78")}) == 3


@pytest.mark.parametrize(
    ("number", "name"),
    [(0, "fast"), (3, "fast"), (4, "default"), (7, "default"), (8, "best"), (19, "best")],
)
def test_levels_are_numbered_as_the_commands(text: bytes, number: int, name: Any) -> None:
    assert ga_codes.compress(text, number) == ga_codes.compress(text, name)


@pytest.mark.parametrize("data", [b"", b"x", bytes(3_000_000)], ids=len)
def test_extremes_come_back(data: bytes) -> None:
    assert ga_codes.decompress(ga_codes.compress(data)) == data


def test_frames_join() -> None:
    assert ga_codes.decompress(ga_codes.compress(b"one ") + ga_codes.compress(b"two")) == b"one two"


@pytest.mark.parametrize(
    "data",
    [
        bytearray(b"abc"),
        memoryview(b"abcdef")[1:],
        memoryview(b"abcdef")[::-2],
        array.array("i", [1, 2, 3]),
        np.arange(12).reshape(3, 4),
        np.arange(12).reshape(3, 4).T,
        np.array(1.5),
        np.empty((0, 3)),
        ctypes.c_int(7),
    ],
    ids=lambda data: type(data).__name__,
)
def test_any_buffer_is_taken(data: Any) -> None:
    assert ga_codes.decompress(ga_codes.compress(data)) == memoryview(data).tobytes()


@pytest.mark.parametrize(
    "data",
    [np.arange(6).astype("M8[s]"), np.ones((2, 3), "m8[D]").T, np.ones(2, [("Oz", "M8[s]")])],
    ids=lambda data: str(data.dtype),
)
def test_dates_give_their_bytes(data: np.ndarray) -> None:
    assert ga_codes.decompress(ga_codes.compress(data)) == data.tobytes()
    with ga_codes.open(io.BytesIO(), "wb") as file:
        assert file.write(data) == data.nbytes


@pytest.mark.parametrize(
    "data",
    [
        np.array([("a", 1)], "O,i4"),
        np.array([("a", 1)], "O,i4")[0],
        memoryview(np.array([("a", 1)], "O,i4")),
        np.array(None),
        np.array([None] * 4)[::2],
        (ctypes.py_object * 1)("a"),
        (ctypes.c_char_p * 1)(b"a"),
        np.ma.array([1, 2], mask=[0, 1]),
        np.str_("text"),
    ],
    ids=lambda data: type(data).__name__,
)
def test_a_buffer_that_is_not_the_data_is_refused(data: Any) -> None:
    with ga_codes.open(io.BytesIO(), "wb") as file:
        for call in (ga_codes.compress, ga_codes.huffman.encode, ga_codes.lz78.encode, file.write):
            with pytest.raises(TypeError, match=r"pointers|mask|'str'"):
                call(data)


@pytest.mark.parametrize(("number", "name"), [(1, "fast"), (-1, "default"), (9, "best")])
def test_compresslevel_is_the_level(text: bytes, number: int, name: Any) -> None:
    inner = io.BytesIO()
    with ga_codes.open(inner, "wb", compresslevel=number) as file:
        file.write(text)
    frame = ga_codes.compress(text, compresslevel=number)
    assert inner.getvalue() == frame == ga_codes.compress(text, name)


def test_a_mapped_file_is_taken_and_released(tmp_path: Path, text: bytes) -> None:
    (tmp_path / "f").write_bytes(ga_codes.compress(text))
    with (tmp_path / "f").open("r+b") as file, mmap.mmap(file.fileno(), 0) as mapped:
        assert ga_codes.decompress(mapped) == text


@pytest.mark.parametrize("call", [ga_codes.compress, ga_codes.compress_array])
@pytest.mark.parametrize(("step", "is_copied"), [(1, False), (2, True)])
def test_only_input_with_gaps_is_copied(call: Any, step: int, is_copied: bool) -> None:
    data = np.zeros(2_000_000, np.uint8)[::step]
    tracemalloc.start()
    try:
        call(data)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert (peak >= data.nbytes) == is_copied


def lets_other_threads_run(call: Callable[[], object]) -> bool:
    """With no forced switches, a waiting thread runs only if `call` gives up the GIL."""
    go, ran = threading.Event(), threading.Event()
    thread = threading.Thread(target=lambda: (go.wait(), ran.set()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        go.set()
        return any((call(), ran.is_set())[1] for _ in range(2000))
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def test_the_gil_is_released(text: bytes) -> None:
    frame, array = ga_codes.compress(text), ga_codes.compress_array(np.arange(50_000) ** 2)
    code = ga_codes.conv.Code(standard="ccsds")
    assert not lets_other_threads_run(lambda: text.count(b"log"))
    assert lets_other_threads_run(lambda: ga_codes.compress(text))
    assert lets_other_threads_run(lambda: ga_codes.decompress(frame))
    assert lets_other_threads_run(lambda: ga_codes.decompress_array(array))
    assert lets_other_threads_run(lambda: code.correct(text[:4000]))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"data": "text"}, TypeError, "bytes-like"),
        ({"data": np.array([None])}, TypeError, "pointers"),
        ({"data": 5}, TypeError, "bytes-like"),
        ({"data": b"", "level": "max"}, ValueError, "fast, default or best"),
        ({"data": b"", "level": -1}, ValueError, "negative"),
        ({"data": b"", "level": 1.5}, TypeError, "whole number"),
        ({"data": b"", "level": 1, "compresslevel": 9}, TypeError, "not both"),
        ({"data": b"", "codec": "zip"}, ValueError, "unknown codec"),
    ],
)
def test_wrong_calls_are_named(arguments: Any, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        ga_codes.compress(**arguments)


def test_every_cut_says_where() -> None:
    frame = ga_codes.compress(b"abracadabra" * 20)
    for length in range(len(frame)):
        with pytest.raises(ga_codes.TruncatedError) as caught:
            ga_codes.decompress(frame[:length])
        assert caught.value.offset == length


def test_no_flipped_bit_gives_wrong_data() -> None:
    data = b"abracadabra" * 20
    frame, offsets = ga_codes.compress(data), []
    for bit in range(8 * len(frame)):
        damaged = bytearray(frame)
        damaged[bit // 8] ^= 1 << bit % 8
        try:
            # The checksum is of the decoded data, which a few bits do not affect.
            assert ga_codes.decompress(damaged) == data
        except ga_codes.DecodeError as error:
            offsets.append(error.offset)
    assert len(offsets) > 7 * len(frame)
    assert set(offsets) <= set(range(len(frame) + 1))


def test_trailing_data_says_where() -> None:
    frame = ga_codes.compress(b"abc")
    with pytest.raises(ga_codes.DecodeError) as caught:
        ga_codes.decompress(frame + b"junk junk")
    assert caught.value.offset == len(frame)


@pytest.mark.parametrize("data", [b"abc", bytes(100_000)], ids=len)
def test_the_limit_is_exact(data: bytes) -> None:
    frame = ga_codes.compress(data)
    assert ga_codes.decompress(frame, limit=len(data)) == data
    assert ga_codes.decompress(frame, limit=10**30) == data
    with pytest.raises(ga_codes.LimitError) as caught:
        ga_codes.decompress(frame, limit=len(data) - 1)
    assert caught.value.limit == len(data) - 1
    with pytest.raises(ValueError, match="None means no limit"):
        ga_codes.decompress(frame, limit=-1)


@pytest.mark.parametrize(
    "error",
    [
        ga_codes.DecodeError("damaged", 7),
        ga_codes.TruncatedError("cut", 8),
        ga_codes.LimitError("long", 9),
        ga_codes.EncodeError("unknown", 10),
        ga_codes.CodeError("invalid", 1, 2, "a hint"),
    ],
    ids=str,
)
def test_errors_pickle(error: Exception) -> None:
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))
