"""Each of Zarr's filters before the codec, held to what Zarr's own serializer gives."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import zarr
from zarr.abc.codec import ArrayArrayCodec
from zarr.registry import get_codec_class

import ga_codes
from ga_codes.zarr import GaCodec

pytestmark = pytest.mark.filterwarnings("ignore:Numcodecs codecs are not in")

FROZEN = Path(__file__).parent / "frozen" / "filters.zarr"
# Eighths, which lose nothing to the filters of the frozen store.
GRID = (np.arange(10 * 12).reshape(10, 12) ** 2 % 251 - 100) / 8


def entry(name: str, **configuration: Any) -> dict[str, Any]:
    return {"name": name, "configuration": configuration}


BIT_ROUND = entry("numcodecs.bitround", keepbits=8)
TRANSPOSE = entry("transpose", order=(1, 0))
SCALE = {"offset": -20, "scale": 10, "dtype": "<f8"}
CASES = [
    *((dtype, [BIT_ROUND]) for dtype in ("f2", "f4", "f8")),
    ("f4", [entry("numcodecs.bitround", keepbits=23)]),
    ("f4", [BIT_ROUND, entry("numcodecs.delta", dtype="<i4")]),
    ("f4", [TRANSPOSE, BIT_ROUND]),
    ("i4", [entry("numcodecs.delta", dtype="<i4")]),
    ("i4", [entry("numcodecs.delta", dtype="<i4", astype="<i2")]),
    ("M8[s]", [entry("numcodecs.delta", dtype="<i8")]),
    ("f8", [entry("numcodecs.fixedscaleoffset", **SCALE)]),
    ("f8", [entry("numcodecs.fixedscaleoffset", **SCALE, astype="<u2")]),
    ("f8", [entry("numcodecs.quantize", digits=1, dtype="<f8")]),
    ("f8", [entry("numcodecs.astype", encode_dtype="<f4", decode_dtype="<f8"), BIT_ROUND]),
    ("?", [entry("numcodecs.packbits")]),
    ("i2", [TRANSPOSE]),
    ("f8", [entry("scale_offset", offset=5, scale=4)]),
    ("f8", [entry("cast_value", data_type="int16")]),
]


def create(dtype: str, filters: Any, serializer: Any, **options: Any) -> Any:
    options = {"shape": GRID.shape, "chunks": (4, 6), "compressors": None} | options
    return zarr.create_array({}, dtype=dtype, filters=filters, serializer=serializer, **options)


@pytest.mark.parametrize("shards", [None, (8, 12)], ids=["chunks", "shards"])
@pytest.mark.parametrize(
    ("dtype", "filters"),
    CASES,
    ids=lambda it: it if isinstance(it, str) else "+".join(each["name"] for each in it),
)
def test_a_filter_gives_what_it_gives_by_default(dtype: str, filters: Any, shards: Any) -> None:
    try:
        get_codec_class(filters[0]["name"])
    except (KeyError, ValueError):
        assert not filters[0]["name"].startswith("numcodecs")
        pytest.skip(f"Zarr {zarr.__version__} has no {filters[0]['name']}")
    data, results = (GRID * 1.01).astype(dtype), []
    for serializer in ("auto", GaCodec()):
        array = create(dtype, filters, serializer, shards=shards)
        array[...] = data
        # This reads chunks, changes them and writes them again.
        array[3:6, 5:7] = data[:3, :2]
        results.append(zarr.open_array(array.store)[...])
    assert results[0].tobytes() == results[1].tobytes()
    data[3:6, 5:7] = data[:3, :2]
    np.testing.assert_allclose(results[1].astype("f8"), data.astype("f8"), atol=0.51)


def test_no_filter_is_left_out() -> None:
    def names(kind: type) -> set[str]:
        own = set() if kind.__name__.startswith("_") else {kind.__name__.lower()}
        return own.union(*map(names, kind.__subclasses__()))

    get_codec_class(BIT_ROUND["name"])
    tested = {re.sub(r"numcodecs\.|_", "", it["name"]) for _, filters in CASES for it in filters}
    shipped = {name.removesuffix("codec") for name in names(ArrayArrayCodec)} - {"arrayarray"}
    assert {"delta", "transpose"} <= shipped <= tested


def test_a_chunk_that_could_not_be_read_is_not_written() -> None:
    narrowing = entry("numcodecs.quantize", digits=1, dtype="<f8", astype="<f4")
    with pytest.raises(ga_codes.EncodeError, match="declares float64"):
        create("f8", [narrowing], GaCodec())[...] = GRID


@pytest.mark.parametrize(("name", "expected"), [("delta", GRID * 8), ("scaled", GRID)])
def test_frozen_flat_chunks_open(name: str, expected: np.ndarray) -> None:
    assert ga_codes.decompress_array((FROZEN / name / "c/0/0").read_bytes()).ndim == 1
    np.testing.assert_array_equal(zarr.open_array(FROZEN / name, mode="r")[...], expected)


def test_the_guide_restores_frozen_chunks_of_bit_round(root: Path) -> None:
    guide, scope = (root / "docs/python.md").read_text("utf-8"), {}
    exec(re.findall(r"```python\n([^`]*def restore[^`]*)```", guide)[0], scope)
    stored = zarr.open_array(FROZEN / "rounded", mode="r")
    # Only the first chunk was written.
    expected = np.vstack([GRID[:5], np.full((5, 12), -9999)])
    np.testing.assert_array_equal(scope["restore"](stored), expected)
