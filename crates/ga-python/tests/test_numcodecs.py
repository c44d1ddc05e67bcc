"""The numcodecs codec: numcodecs' own checks, and Zarr's format 2 under zarr-python 2 or 3."""

import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import zarr

import ga_codes
from ga_codes.numcodecs import GaCodes

FIELD = np.round(50 * np.outer(np.sin(np.arange(200) / 30), np.cos(np.arange(300) / 40)), 1)
ARRAYS = [
    FIELD,
    np.asfortranarray(FIELD.astype(">f4")),
    FIELD > 0,
    FIELD.astype("i8").astype("M8[s]"),
    np.rec.fromarrays([FIELD.astype("i2"), FIELD], names="a,b").view(np.ndarray),
    np.array([b"a", b"bb", b"ccc"] * 99),
    np.arange(0),
]


@pytest.fixture
def common() -> Any:
    # From 0.17, numcodecs leaves them out of its wheel. Zarr 2 always brings an older one.
    return pytest.importorskip("numcodecs.tests.common")


@pytest.mark.parametrize("array", ARRAYS, ids=lambda array: str(array.dtype))
def test_numcodecs_own_round_trips(common: Any, array: np.ndarray) -> None:
    common.check_encode_decode(array, GaCodes())


def test_numcodecs_other_checks(common: Any, monkeypatch: pytest.MonkeyPatch) -> None:
    codec = GaCodes(9)
    common.check_config(codec)
    common.check_err_decode_object_buffer(codec)
    common.check_err_encode_object_buffer(codec)
    monkeypatch.setattr(common, "GaCodes", GaCodes, raising=False)
    common.check_repr("GaCodes(level='best')")
    assert pickle.loads(pickle.dumps(codec)).get_config() == {"id": "ga_codes", "level": "best"}
    assert codec.encode(memoryview(FIELD.T)) == codec.encode(FIELD)
    for size in (2, 4):
        with pytest.raises(ga_codes.DecodeError):
            codec.decode(codec.encode(b"abc"), out=bytearray(size))


@pytest.mark.parametrize("order", "CF")
def test_zarr_writes_and_finds_it_by_its_entry_point(tmp_path: Path, order: Any) -> None:
    settings = {"zarr_format": 2} if zarr.__version__ >= "3" else {}
    settings |= {"shape": FIELD.shape, "chunks": (150, 300), "dtype": "f8", "order": order}
    zarr.open_array(str(tmp_path), mode="w", compressor=GaCodes(), **settings)[:] = FIELD
    assert (tmp_path / "0.0").stat().st_size < 1.1 * len(ga_codes.compress_array(FIELD[:150]))
    script = "import sys, zarr; sys.stdout.buffer.write(zarr.open_array('.')[:].tobytes())"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path) == FIELD.tobytes()


def test_xarray_takes_it(tmp_path: Path) -> None:
    xr = pytest.importorskip("xarray")
    encoding = (
        {"compressors": [GaCodes()]} if zarr.__version__ >= "3" else {"compressor": GaCodes()}
    )
    data = xr.Dataset({"field": (("y", "x"), FIELD)})
    data.to_zarr(tmp_path, zarr_format=2, encoding={"field": encoding})
    assert ga_codes.decompress((tmp_path / "field/0.0").read_bytes())[:80] == FIELD.tobytes()[:80]
    assert xr.load_dataset(tmp_path, engine="zarr").identical(data)
