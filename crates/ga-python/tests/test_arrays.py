"""`compress_array` and `decompress_array`."""

import ast
import gc
import io
import tarfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import ga_codes

DTYPES = [
    *(order + kind for order in "<>" for kind in "i2 u2 i4 u4 i8 u8 f2 f4 f8 c8 c16".split()),  # noqa: SIM905
    *["i1", "u1", "?", "g", "G", "M8[ns]", ">m8[25s]", "M8", "S5", "V3", "U2"],
    [("x", "<i2"), ("y", ">f8", (2, 3)), ("when", "M8[D]")],
    [("λ 'quoted\" \\", "u1"), ("nested", [("a", "f4"), ("b", "S2")])],
    [("pairs", ("<f8", (2,)), (3,))],
    [(("a title", "é"), "i4")],
    np.dtype([("a", "u1"), ("b", "f8")], align=True),
]


def comes_back(array: np.ndarray) -> np.ndarray:
    copy = ga_codes.decompress_array(ga_codes.compress_array(array))
    assert (copy.dtype, copy.shape) == (array.dtype, array.shape)
    assert copy.tobytes() == array.tobytes()
    assert copy.flags.writeable
    assert copy.flags.aligned
    return copy


@pytest.mark.parametrize("dtype", DTYPES, ids=str)
def test_every_bit_comes_back(rng: np.random.Generator, dtype: Any) -> None:
    array = np.frombuffer(rng.bytes(600 * np.dtype(dtype).itemsize), dtype).reshape(20, 30)
    comes_back(array)
    # NumPy's own reader agrees.
    npy = ga_codes.decompress(ga_codes.compress_array(array))
    assert np.load(io.BytesIO(npy)).dtype == array.dtype
    assert npy.endswith(array.tobytes())


def test_nan_payloads_and_negative_zero_come_back() -> None:
    array = np.round(np.linspace(0, 50, 5000), 2).astype(np.float32)
    array.view(np.uint32)[::500] = [0x7FC00001, 0xFF800123, 0x80000000, 0x7F800000, 1] * 2
    comes_back(array)


CUBE = np.arange(120, dtype=np.int32).reshape(4, 5, 6)


@pytest.mark.parametrize(
    "array",
    [
        CUBE.T,
        CUBE.transpose(1, 0, 2),
        CUBE[::-1, ::2],
        CUBE[0, 0, ::2],
        CUBE[:0],
        CUBE[:1, :1, :1],
        np.array(2.5),
        np.broadcast_to(CUBE[0, 0], (3, 6)),
        np.frombuffer(bytes(range(81)), np.int64, offset=1),
        np.zeros(3, []),
    ],
    ids=lambda array: f"{array.shape}{array.strides}",
)
def test_any_layout_comes_back(array: np.ndarray) -> None:
    assert np.isfortran(comes_back(array)) == np.isfortran(array)


def test_a_smooth_field_beats_zlib() -> None:
    y, x = np.mgrid[:200, :300]
    field = (1000 * np.sin(x / 40) * np.cos(y / 30)).astype(np.int16)
    assert len(ga_codes.compress_array(field)) < len(zlib.compress(field)) / 2


@pytest.fixture
def table(rng: np.random.Generator) -> np.ndarray:
    dtype = [("time", ">i8"), ("in", [("flag", "u1"), ("xyz", "f4", 3)]), ("tag", "S3")]
    table = np.zeros((100, 200), np.dtype(dtype, align=True))
    table["time"] = rng.integers(990, 1010, table.shape).cumsum(1) + 2**60
    table["in"]["xyz"] = rng.normal(size=(*table.shape, 3)).cumsum(1).round(1)
    table["tag"] = rng.choice([b"on", b"off"], table.shape)
    return table


def test_records_take_what_their_fields_do(table: np.ndarray) -> None:
    fields = table["time"], table["in"]["flag"], table["in"]["xyz"], table["tag"]
    apart = sum(len(ga_codes.compress_array(field)) for field in fields)
    for view in (table, table.T, table[::-1]):
        frame = ga_codes.compress_array(view)
        assert len(frame) < 1.1 * apart
        assert np.array_equal(ga_codes.decompress_array(frame), view)


def test_compress_heeds_the_type_and_the_shape(table: np.ndarray, text: bytes) -> None:
    xyz = table["in"]["xyz"]
    for data in (table, table["time"], xyz, memoryview(xyz), (xyz[0, :, 0] * 9).astype("u1")):
        frame = ga_codes.compress(data)
        assert len(frame) < 1.05 * len(ga_codes.compress_array(data))
        assert ga_codes.decompress(frame) == data.tobytes()
    assert ga_codes.compress(np.frombuffer(text, "u1")) == ga_codes.compress(text)


def test_arrays_are_found_in_archives(table: np.ndarray, tmp_path: Path) -> None:
    arrays = {"table": table, "time": table["time"].copy("F"), "x": table["in"]["xyz"][..., 0]}
    np.savez(tmp_path / "all.npz", **arrays)
    with tarfile.open(tmp_path / "all.tar", "w") as tar:
        for name, array in arrays.items():
            np.save(tmp_path / name, array)
            tar.add(tmp_path / f"{name}.npy", name * 40)
    alone = sum(len(ga_codes.compress_array(array)) for array in arrays.values())
    for archive in tmp_path.glob("all.*"):
        frame = ga_codes.compress(archive.read_bytes())
        assert len(frame) < 1.1 * alone
        assert ga_codes.decompress(frame) == archive.read_bytes()


def test_a_view_keeps_the_memory_alive() -> None:
    view = ga_codes.decompress_array(ga_codes.compress_array(np.arange(100_000)))[-2:]
    gc.collect()
    view += 1
    assert view.tolist() == [99_999, 100_000]


@pytest.mark.parametrize(
    "array",
    [
        np.array([None]),
        np.zeros(1, [("a", "O")]),
        np.ma.array([1, 2], mask=[0, 1]),
        np.zeros(1, [("a", "i4"), ("b", "i4")])[["b", "a"]],
    ],
    ids=["objects", "object field", "masked", "fields out of order"],
)
def test_what_would_be_lost_is_refused(array: np.ndarray) -> None:
    with pytest.raises(TypeError):
        ga_codes.compress_array(array)


def npy(descr: str, shape: str, data: bytes) -> bytes:
    header = f"{{'descr': {descr}, 'fortran_order': False, 'shape': {shape}}}\n".encode()
    return b"\x93NUMPY\1\0" + len(header).to_bytes(2, "little") + header + data


@pytest.mark.parametrize(
    "plain",
    [
        b"plain text",
        npy("'<i4'", "(2,)", bytes(7)),
        npy("'|O'", "(1,)", bytes(8)),
        npy("[('a', '|O')]", "(1,)", bytes(8)),
        npy("[('a', '|u1'), ('a', '|u1')]", "(1,)", bytes(2)),
        npy("'<M8[weeks]'", "(1,)", bytes(8)),
        npy("'|u1'", str((1,) * 100), bytes(1)),
    ],
    ids=range(7),
)
def test_what_is_no_array_raises(plain: bytes) -> None:
    assert ga_codes.decompress_array(ga_codes.compress(npy("'|u1'", "(1,)", b"\7"))) == [7]
    with pytest.raises(ga_codes.DecodeError):
        ga_codes.decompress_array(ga_codes.compress(plain))


@pytest.mark.filterwarnings("ignore:Data type alias")
def test_each_name_of_a_type_is_read_as_numpy_reads_it(rng: np.random.Generator) -> None:
    names = [name for name in np.sctypeDict if isinstance(name, str)] + list(np.typecodes["All"])
    descrs = [repr(name) for name in names if np.dtype(name).itemsize and np.dtype(name) != object]
    descrs += ["'<d'", "'>H'", "'c'", "'>datetime64[s]'", "('f', (1,))", "[(u'a', ('d', 2), 3)]"]
    for descr in descrs:
        size = np.lib.format.descr_to_dtype(ast.literal_eval(descr)).itemsize
        file = npy(descr, "(5,)", rng.bytes(5 * size))
        ours, theirs = ga_codes.decompress_array(ga_codes.compress(file)), np.load(io.BytesIO(file))
        assert (ours.dtype, ours.shape) == (theirs.dtype, theirs.shape)
        assert ours.tobytes() == theirs.tobytes()


def test_the_limit_counts_the_arrays_bytes() -> None:
    data = ga_codes.compress_array(CUBE)
    assert ga_codes.decompress_array(data, limit=CUBE.nbytes).shape == CUBE.shape
    with pytest.raises(ga_codes.LimitError):
        ga_codes.decompress_array(data, limit=CUBE.nbytes - 1)
