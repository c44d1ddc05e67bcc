"""A Zarr 3 codec that compresses each chunk as `compress_array` does."""

from __future__ import annotations

import asyncio
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np

try:
    from zarr.abc.codec import ArrayBytesCodec
    from zarr.registry import register_codec
except ImportError as error:
    error.add_note("ga_codes.zarr needs Zarr 3.1 or later: pip install 'zarr>=3.1'")
    raise

from ._arguments import Level, level_name, options
from ._arrays import compress_array, decompress_array, describe
from ._errors import DecodeError, EncodeError, LimitError

if TYPE_CHECKING:
    from zarr.core.array_spec import ArraySpec
    from zarr.core.buffer import Buffer, NDBuffer
    from zarr.core.common import JSON
    from zarr.core.dtype import ZDType

__all__ = ["GaCodec"]

# The codec's name in `zarr.json`, and that of its entry point.
_NAME = "ga_codes"
# The version of the configuration and of the chunks' layout.
_VERSION = 1


def _stored(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """Zarr's metadata has no byte order, so chunks are always little-endian."""
    return dtype.newbyteorder("<")


@dataclass(frozen=True)
class GaCodec(ArrayBytesCodec):
    """A `serializer` for arrays of any dtype with a fixed size. `level` is as for `compress`.

    Pass `compressors=None` beside it, or Zarr compresses the result again. Reading a chunk that is
    damaged, or has another shape or dtype, raises `DecodeError`.
    """

    is_fixed_size = False

    level: Level = "default"

    def __post_init__(self) -> None:
        options(self.level)
        object.__setattr__(self, "level", level_name(self.level))

    @classmethod
    def from_dict(cls, data: dict[str, JSON]) -> Self:
        """Read the codec's entry in `zarr.json`."""
        configuration = data.get("configuration", {})
        if data.get("name") != _NAME or not isinstance(configuration, dict):
            raise ValueError(f"not the metadata of the {_NAME} codec: {data!r}")
        settings: dict[str, Any] = dict(configuration)
        version = settings.pop("version", _VERSION)
        if version != _VERSION:
            raise ValueError(
                f"the {_NAME} codec has version {version!r} here, but this release reads only "
                f"{_VERSION}; a newer release is needed"
            )
        if unknown := sorted(settings.keys() - {"level"}):
            raise ValueError(f"the {_NAME} codec has no setting {unknown[0]!r}")
        return cls(**settings)

    def to_dict(self) -> dict[str, JSON]:
        """Write the codec's entry in `zarr.json`."""
        return {"name": _NAME, "configuration": {"version": _VERSION, "level": self.level}}

    def validate(self, *, shape: tuple[int, ...], dtype: ZDType[Any, Any], chunk_grid: Any) -> None:
        """Refuse a dtype that cannot be stored, when the array is created."""
        describe(dtype.to_native_dtype())

    def compute_encoded_size(self, input_byte_length: int, chunk_spec: ArraySpec) -> int:
        """Raise, as Zarr asks of a codec whose output has no fixed size."""
        raise NotImplementedError

    def _encode_sync(self, chunk_data: NDBuffer, chunk_spec: ArraySpec) -> Buffer:
        dtype, shape = _stored(chunk_spec.dtype.to_native_dtype()), chunk_spec.shape
        chunk = chunk_data.as_numpy_array()
        # A filter may hand on another dtype or shape than it declares: BitRound gives integers for
        # floats, and Delta a flat array. Like Zarr's own serializer, we keep the bits.
        chunk = np.asarray(chunk, dtype if dtype.names else _stored(chunk.dtype), order="C")
        if chunk.nbytes != math.prod(shape) * dtype.itemsize:
            raise EncodeError(
                f"a filter gave {chunk.dtype} of shape {chunk.shape}, but declares {dtype} of "
                f"shape {shape}, so the chunk could not be read back; change types with AsType"
            )
        chunk = chunk.reshape(-1).view(dtype).reshape(shape)
        return chunk_spec.prototype.buffer.from_bytes(compress_array(chunk, self.level))

    def _decode_sync(self, chunk_data: Buffer, chunk_spec: ArraySpec) -> NDBuffer:
        dtype, shape = chunk_spec.dtype.to_native_dtype(), chunk_spec.shape
        expected = f"but should be {_stored(dtype)} of shape {shape}"
        limit = math.prod(shape) * dtype.itemsize
        try:
            chunk = decompress_array(chunk_data.as_numpy_array(), limit=limit)
        except LimitError as error:
            raise DecodeError(f"the chunk has over {limit} bytes, {expected}") from error
        # Stored chunks may be flat, as a filter left them.
        if chunk.dtype != _stored(dtype) or chunk.shape not in (shape, (math.prod(shape),)):
            raise DecodeError(f"the chunk is {chunk.dtype} of shape {chunk.shape}, {expected}")
        chunk = chunk.astype(dtype, copy=False).reshape(shape)
        return chunk_spec.prototype.nd_buffer.from_numpy_array(chunk)

    # The work releases the GIL, so on threads Zarr codes several chunks at once.
    async def _encode_single(self, chunk_data: NDBuffer, chunk_spec: ArraySpec) -> Buffer:
        return await asyncio.to_thread(self._encode_sync, chunk_data, chunk_spec)

    async def _decode_single(self, chunk_data: Buffer, chunk_spec: ArraySpec) -> NDBuffer:
        return await asyncio.to_thread(self._decode_sync, chunk_data, chunk_spec)


# For a copy of the package that was not installed, and so has no entry point.
register_codec(_NAME, GaCodec)
