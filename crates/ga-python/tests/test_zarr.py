"""The Zarr codec, in one process."""

import json
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import zarr
from zarr.dtype import VariableLengthBytes

import ga_codes
from ga_codes.zarr import GaCodec

FROZEN = Path(__file__).parent / "frozen" / "v1.zarr"
GRID = np.arange(24 * 30).reshape(24, 30) ** 2 % 1009


def write(path: Path, data: np.ndarray, **options: Any) -> Any:
    options = {"chunks": (8, 12), "serializer": GaCodec(), "compressors": None} | options
    array = zarr.create_array(path, shape=data.shape, dtype=data.dtype, **options)
    array[...] = data
    return array


@pytest.mark.filterwarnings("ignore:The data type")
@pytest.mark.parametrize(
    "dtype", ["?", "u1", ">i2", "i8", "f2", "f4", ">f8", "c8", "M8[s]", "U4", "S4", "i2,f4"]
)
def test_each_dtype_comes_back(tmp_path: Path, dtype: str) -> None:
    data = GRID.astype(dtype)
    np.testing.assert_array_equal(write(tmp_path, data)[...], data)
    np.testing.assert_array_equal(zarr.open_array(tmp_path)[...], data)


@pytest.mark.parametrize(
    "options",
    [
        {"shards": (16, 24)},
        {"config": {"order": "F"}},
        {"filters": [zarr.codecs.TransposeCodec(order=(1, 0))]},
        {"compressors": "auto"},
        {"serializer": {"name": "ga_codes"}},
    ],
    ids=lambda options: next(iter(options)),
)
def test_it_works_with_zarrs_other_features(tmp_path: Path, options: Any) -> None:
    array, expected = write(tmp_path, GRID, **options), GRID.copy()
    array[3:11, 5] = expected[3:11, 5] = -1
    np.testing.assert_array_equal(zarr.open_array(tmp_path)[...], expected)


def test_a_scalar_keeps_its_bits(tmp_path: Path) -> None:
    nan = np.array(0x7FC00123, np.uint32).view(np.float32)
    assert write(tmp_path, nan, chunks=())[...].tobytes() == nan.tobytes()


def test_the_metadata_has_a_version(tmp_path: Path) -> None:
    write(tmp_path, GRID, serializer=GaCodec(9))
    (entry,) = json.loads((tmp_path / "zarr.json").read_text())["codecs"]
    assert entry == {"name": "ga_codes", "configuration": {"version": 1, "level": "best"}}
    assert GaCodec.from_dict(entry) == pickle.loads(pickle.dumps(GaCodec("best")))


@pytest.mark.parametrize(
    ("configuration", "message"),
    [({"version": 2}, "newer release"), ({"step": 1}, "no setting"), ({"level": "x"}, "level")],
)
def test_unknown_metadata_is_refused(configuration: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        GaCodec.from_dict({"name": "ga_codes", "configuration": configuration})


@pytest.mark.filterwarnings("ignore:The data type")
def test_strings_of_varying_length_are_refused_at_once() -> None:
    with pytest.raises(TypeError, match="pointers"):
        zarr.create_array({}, shape=(2,), dtype=VariableLengthBytes(), serializer=GaCodec())


@pytest.mark.parametrize(
    "other",
    [
        np.ones((12, 8), "<i4"),
        np.ones(95, "<i4"),
        np.ones((8, 12), "<f4"),
        np.ones((8, 12), ">i4"),
        np.ones((8, 13), "<i4"),
        np.ones((1, 12), "<i4"),
    ],
    ids=lambda other: f"{other.dtype}{other.shape}",
)
def test_another_arrays_chunk_raises(tmp_path: Path, other: np.ndarray) -> None:
    array = write(tmp_path, GRID.astype("i4"))
    (tmp_path / "c/0/0").write_bytes(ga_codes.compress_array(other))
    with pytest.raises(ga_codes.DecodeError, match=r"should be int32 of shape \(8, 12\)"):
        array[0, 0]


def test_no_damage_gives_wrong_numbers(tmp_path: Path) -> None:
    array, chunk = write(tmp_path, GRID), tmp_path / "c/0/0"
    good, raised = chunk.read_bytes(), 0
    for at in range(len(good)):
        chunk.write_bytes(good[:at])
        with pytest.raises(ga_codes.TruncatedError):
            array[0, 0]
        chunk.write_bytes(good[:at] + bytes([good[at] ^ 1 << at % 8]) + good[at + 1 :])
        try:
            # The checksum is of the decoded data, which a few bits do not affect.
            assert np.array_equal(array[:8, :12], GRID[:8, :12])
        except ga_codes.DecodeError:
            raised += 1
    assert raised > 0.9 * len(good)


def test_the_frozen_store_opens() -> None:
    store, (y, x) = zarr.open_group(FROZEN, mode="r"), np.mgrid[:60, :80]
    heights = (y * y + 3 * x * y) // 7
    assert store["heights"][...].tobytes() == heights.astype(np.int16).tobytes()
    assert store["sharded"][...].tobytes() == (heights / 100).tobytes()


def test_the_entry_point_is_enough() -> None:
    script = "import sys, zarr; print(zarr.open_group(sys.argv[1], mode='r')['heights'][7, 7])"
    assert subprocess.check_output([sys.executable, "-c", script, FROZEN], text=True) == "28\n"


def test_zarr_is_imported_only_on_use() -> None:
    script = "import sys, ga_codes; assert 'zarr' not in sys.modules; ga_codes.zarr.GaCodec()"
    subprocess.run([sys.executable, "-c", script], check=True)
