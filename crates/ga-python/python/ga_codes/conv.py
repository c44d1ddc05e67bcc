"""Convolutional codes of rate 1/n, with puncturing, error correction and CCSDS frames."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypeAlias, overload

import numpy as np
import numpy.typing as npt

from . import _native
from ._arguments import BytesLike, words
from ._errors import CodeError, CodeWarning
from ._radio import MARKER, Basis, Reception, Simulation, Stretch, link

__all__ = ["Code", "Correction", "DecodeWarning", "Reception", "Simulation", "Stretch", "standards"]

_Bytes: TypeAlias = bytes | bytearray | memoryview
_BitsLike: TypeAlias = npt.NDArray[Any] | list[int] | list[bool] | tuple[int, ...]
_Bits: TypeAlias = npt.NDArray[np.uint8]


def standards() -> dict[str, list[str]]:
    """Give the name of each standard's code, and the rates that the standard defines."""
    return dict(_native.standards())


class DecodeWarning(UserWarning):
    """A corrected message is probably wrong, or the end of the input was left out."""


@dataclass(frozen=True)
class Correction:
    """What a correction did. `corrected_bits` of the received bits differ from what was sent.

    unused_bits: those at the end of a capture with no tail that gave no whole bit or byte.
    doubt: why the message is probably wrong, if the input shows that.
    """

    message_bits: int
    received_bits: int
    corrected_bits: int
    unused_bits: int = 0
    doubt: str | None = None


def _vector(values: npt.ArrayLike, kinds: str, what: str) -> npt.NDArray[Any]:
    if isinstance(values, np.ma.MaskedArray):
        raise TypeError("the mask would be ignored: give erased bits to correct_soft as zeros")
    array = np.asarray(values)
    if array.dtype.kind not in kinds:
        raise TypeError(f"expected {what}, not {array.dtype}")
    if array.ndim != 1:
        raise ValueError(f"expected one message, with one dimension, not the shape {array.shape}")
    return array


def _pack(data: _Bytes | _BitsLike) -> tuple[BytesLike, int | None]:
    """Give bytes as they are, or bits packed into bytes, with their number."""
    if isinstance(data, bytes | bytearray | memoryview):
        return data, None
    array = _vector(data, "biuf", "bytes, or an array of bits")
    bits = array != 0
    if (wrong := np.flatnonzero(array != bits)).size:
        raise ValueError(
            f"a bit is 0 or 1, but item {wrong[0]} is {array[wrong[0]]}; "
            "pass bytes as bytes, and soft values to correct_soft"
        )
    return np.packbits(bits), len(bits)


def _unpack(data: bytes, count: int | None) -> bytes | _Bits:
    return data if count is None else np.unpackbits(np.frombuffer(data, np.uint8), count=count)


def _corrected(
    message: tuple[bytes, int | None], counts: tuple[int, int, int, int, str | None]
) -> tuple[bytes | _Bits, Correction]:
    found = Correction(*counts)
    if found.unused_bits:
        unit = "byte of the message" if message[1] is None else "step"
        rest = f"the last {found.unused_bits} received bit(s) are left out"
        warnings.warn(f"{rest}, as they make no whole {unit}", DecodeWarning, stacklevel=3)
    if found.doubt:
        warnings.warn(found.doubt, DecodeWarning, stacklevel=3)
    return _unpack(*message), found


def _soft(values: npt.ArrayLike, positive: int) -> npt.NDArray[Any]:
    """Give soft values in a type that the library reads in place."""
    array = _vector(values, "iuf", "an array of real numbers")
    if array.dtype.kind == "u" and array.dtype != np.uint8:
        raise TypeError(f"unsigned soft values must be uint8, not {array.dtype}")
    if positive not in (0, 1):
        raise ValueError(f"positive is the bit 0 or 1, not {positive!r}")
    if positive and array.dtype == np.uint8:
        raise ValueError("positive is for signed values; uint8 always rises towards a sure 1")
    if array.dtype.itemsize == 1:
        dtype = array.dtype
    else:
        dtype = np.dtype(np.float32 if np.can_cast(array.dtype, np.float32) else np.float64)
    # A ratio too large for float64 becomes infinite, which is a sure bit.
    with np.errstate(over="ignore"):
        return np.require(array, dtype, ["C_CONTIGUOUS", "ALIGNED"])


def _from_octal(polys: str | Iterable[str], length: int | None) -> _native.ConvCode:
    if isinstance(polys, str) and "," not in polys:
        # As MATLAB writes them: [171 133].
        polys = ",".join(polys.strip("[] ").split())
    polys = polys if isinstance(polys, str) or not isinstance(polys, Iterable) else list(polys)
    texts = []
    try:
        texts = words(polys, "polys")
        code = _native.ConvCode.from_octal(texts, length)
    except (CodeError, TypeError) as error:
        texts = texts or ([str(poly) for poly in polys] if isinstance(polys, list) else [])
        if hint := _polys_hint(texts):
            error.add_note(hint)
            if isinstance(error, CodeError):
                error.hint = hint
        raise
    if length is None and _native.polys_look_binary(texts):
        reading = f"polys is octal, so K = {code.constraint_length()}"
        warnings.warn(f"{reading}; {_polys_hint(texts)}", CodeWarning, stacklevel=3)
    return code


def _polys_hint(texts: list[str]) -> str | None:
    """Give the arguments for the same code, if the generators are in another notation."""
    if _native.polys_look_binary(texts):
        return f'for binary, use taps="{",".join(texts)}"'
    if set("".join(texts)) <= set("01234567") or not (found := _native.respell_polys(texts)):
        return None
    low, top, mask = found
    invert = f', invert_mask="{mask}"' if "1" in mask else ""
    return (
        "polys is octal, with the top bit on the current input.\n"
        "If these have it in the low bit, as in GNU Radio and libfec, "
        f'use polys="{",".join(low)}"{invert}\n'
        f'If they have it in the top bit, use polys="{",".join(top)}"{invert}'
    )


def _rows(puncture: str | Iterable[str] | npt.ArrayLike) -> list[str]:
    """Spell a pattern whose digits are numbers, as a vector or in rows."""
    if isinstance(puncture, str) or not isinstance(puncture, Iterable):
        return words(puncture, "puncture")  # type: ignore[arg-type]
    rows = list(puncture)
    if all(isinstance(row, str) for row in rows):
        return [str(row) for row in rows]
    array = np.array(rows)
    if array.ndim > 2 or not np.isin(array, (0, 1)).all():
        raise TypeError(f"puncture must be given as strings, or as 0 and 1, not {rows!r}")
    return ["".join(map(str, row)) for row in np.atleast_2d(array.astype(int))]


class Code:
    """A convolutional code. It never changes, so threads may share it, and it pickles.

    Give exactly one of `polys`, `taps` and `standard`. A list may also be one string with commas.

    polys: the generators in octal, with the current input in the top bit, as in MATLAB.
    constraint_length: their width in bits; by default, that of the widest generator.
    taps: the generators in binary, the current input first.
    feedback: makes the code recursive; in octal, as the third argument of `poly2trellis`.
    standard: a name from `standards`.
    rate: one of that standard's rates, such as "3/4".
    puncture: a row for each generator, in which 1 keeps the bit; or MATLAB's vector.
    tail: how a message ends: "none" (the default, but a standard has its own), "zero" or "bite".
    invert_mask: a digit for each generator, in which 1 inverts its output, such as "01".
    inverted: the same as indices, counted from 0. The command's `--invert` counts from 1.
    registers: the register at the start, the most recent input first.

    `encode`, `decode` and `correct` take bytes and give bytes, high bit first. Or they take an
    array or list of 0 and 1, and give a `uint8` array of 0 and 1.
    """

    def __init__(
        self,
        polys: str | Iterable[str] | None = None,
        *,
        constraint_length: int | None = None,
        taps: str | Iterable[str] | None = None,
        standard: str | None = None,
        rate: str | Fraction | None = None,
        puncture: str | Iterable[str] | npt.ArrayLike | None = None,
        tail: Literal["none", "zero", "bite"] | None = None,
        inverted: Iterable[int] | None = None,
        invert_mask: str | None = None,
        registers: str | None = None,
        feedback: str | None = None,
    ) -> None:
        if any(isinstance(it, set | frozenset) and len(it) > 1 for it in (polys, taps, puncture)):
            raise TypeError("a set has no order, and the order of the outputs counts: give a list")
        if constraint_length is not None and polys is None:
            raise TypeError("constraint_length goes with polys")
        if rate is not None and (standard is None or puncture is not None):
            raise TypeError("rate picks a standard's pattern: give it standard, and no puncture")
        if inverted is not None and invert_mask is not None:
            raise TypeError("give inverted or invert_mask, not both")
        if polys is not None and taps is None and standard is None:
            code = _from_octal(polys, constraint_length)
        elif taps is not None and polys is None and standard is None:
            code = _native.ConvCode.from_taps(words(taps, "taps"))
        elif standard is not None and polys is None and taps is None:
            code = _native.ConvCode.standard(standard, None if rate is None else str(rate))
        else:
            raise TypeError("give exactly one of polys, taps and standard")
        if feedback is not None:
            if not isinstance(feedback, str):
                raise TypeError(f"feedback must be given as a string, not {feedback!r}")
            code = code.with_feedback(feedback)
        if puncture is not None:
            code = code.with_puncture(_rows(puncture))
        if tail is not None:
            code = code.with_tail(tail)
        if inverted is not None:
            indices = list(inverted)
            if any(isinstance(index, bool | np.bool_) for index in indices):
                raise TypeError('inverted takes indices from 0; give a mask as invert_mask="01"')
            code = code.with_inverted(indices)
        elif invert_mask is not None:
            code = code.with_invert_mask(invert_mask)
        elif standard is not None and (warning := code.puncture_warning(standard)):
            warnings.warn(warning, CodeWarning, stacklevel=2)
        if registers is not None:
            code = code.with_registers(registers)
        self._code = code

    @cached_property
    def _complement(self) -> _native.ConvCode:
        return self._code.complemented()

    @property
    def polys(self) -> list[str]:
        """The generators in octal."""
        return self._code.polys()

    @property
    def taps(self) -> list[str]:
        """The generators in binary."""
        return self._code.taps()

    @property
    def feedback(self) -> str | None:
        """The feedback in octal, if the code is recursive."""
        return self._code.feedback()

    @property
    def constraint_length(self) -> int:
        """K: the current input, and the past ones in the register."""
        return self._code.constraint_length()

    @property
    def puncture(self) -> list[str] | None:
        """The puncturing pattern, if there is one."""
        return self._code.puncture()

    @property
    def tail(self) -> str:
        """How a message ends: "none", "zero" or "bite"."""
        return self._code.tail()

    @property
    def rate(self) -> Fraction:
        """Message bits over sent bits, leaving out the tail."""
        return Fraction(*self._code.rate())

    def is_injective(self) -> bool:
        """Whether no two messages have the same encoding."""
        return self._code.is_injective()

    def is_catastrophic(self) -> bool:
        """Whether a few wrong bits on the channel can cause endless wrong bits in the message."""
        return self._code.is_catastrophic()

    def free_distance(self) -> int:
        """The fewest bits in which two endless encodings differ."""
        return self._code.free_distance()

    @overload
    def encode(self, message: _Bytes) -> bytes: ...
    @overload
    def encode(self, message: _BitsLike) -> _Bits: ...
    def encode(self, message: _Bytes | _BitsLike) -> bytes | _Bits:
        """Encode a message. With bytes, zeros fill the last byte."""
        return _unpack(*self._code.encode(*_pack(message)))

    @overload
    def decode(self, encoding: _Bytes) -> bytes: ...
    @overload
    def decode(self, encoding: _BitsLike) -> _Bits: ...
    def decode(self, encoding: _Bytes | _BitsLike) -> bytes | _Bits:
        """Invert an undamaged encoding. Raises `DecodeError` at the first bit that cannot be."""
        return _unpack(*self._code.decode(*_pack(encoding)))

    @overload
    def correct(self, received: _Bytes) -> tuple[bytes, Correction]: ...
    @overload
    def correct(self, received: _BitsLike) -> tuple[_Bits, Correction]: ...
    def correct(self, received: _Bytes | _BitsLike) -> tuple[bytes | _Bits, Correction]:
        """Find the most likely message. After too many errors it is wrong, with no exception.

        Input that is no better than noise gives a `DecodeWarning`, as does a capture with no tail
        that ends within a step or a byte. Bytes that are not packed bits raise `DecodeError`.
        """
        return _corrected(*self._code.correct(*_pack(received)))

    @overload
    def correct_soft(
        self,
        values: npt.NDArray[Any] | Sequence[float],
        *,
        packed: Literal[False] = False,
        positive: Literal[0, 1] = 0,
    ) -> tuple[_Bits, Correction]: ...
    @overload
    def correct_soft(
        self,
        values: npt.NDArray[Any] | Sequence[float],
        *,
        packed: Literal[True],
        positive: Literal[0, 1] = 0,
    ) -> tuple[bytes, Correction]: ...
    def correct_soft(
        self,
        values: npt.NDArray[Any] | Sequence[float],
        *,
        packed: bool = False,
        positive: Literal[0, 1] = 0,
    ) -> tuple[bytes | _Bits, Correction]:
        """Find the most likely message, from a value for each received bit.

        Floats and signed integers are log-likelihood ratios on any scale: positive for 0, negative
        for 1, and zero for an erased bit. If they are positive for 1, as in GNU Radio, give
        `positive=1`. `uint8` runs from a sure 0 to a sure 1 at 255, as in libfec. `float32`,
        `float64`, `int8` and `uint8` are read in place; other types become floats.

        The message is an array of bits, or bytes if `packed`. Warnings are as for `correct`, and
        values that are plainly in another form, such as a list of 0 and 255, raise `DecodeError`.
        """
        array = _soft(values, positive)
        code = self._complement if positive else self._code
        return _corrected(*code.correct_soft(array, array.dtype.name, packed))

    def send(
        self,
        data: BytesLike,
        *,
        frame_bytes: int | None = None,
        rs: Basis = "dual",
        interleave: int = 1,
        marker: str | bytes = MARKER,
        scrambler: bool = True,
        differential: bool = False,
    ) -> bytes:
        """Put bytes into CCSDS frames of `frame_bytes` data bytes, if that is given, and encode.

        rs: the basis of Reed-Solomon (255,223), or "none" for frames without it.
        interleave: the Reed-Solomon codewords in a frame, each with at most 223 data bytes.
        marker: the bytes before each frame, or their hexadecimal.
        differential: whether a 1 goes into the code as a change of level (NRZ-M).
        """
        sender = link(self._code, frame_bytes, rs, interleave, marker, scrambler, differential)
        return sender.send(data)

    def receive(
        self,
        values: _Bytes | npt.NDArray[Any] | Sequence[float],
        *,
        positive: Literal[0, 1] = 0,
        frame_bytes: int | None = None,
        rs: Basis = "dual",
        interleave: int = 1,
        marker: str | bytes = MARKER,
        scrambler: bool = True,
        differential: bool = False,
    ) -> Reception:
        """Lock on to a capture that may start anywhere, and find its frames or its message bits.

        It takes soft values as `correct_soft` does, or hard bits as `correct` does. The options are
        those of `send`. A `DecodeWarning` says that nothing was found, that most frames failed, or
        that those which passed seem to have another length, marker or scrambler.
        """
        if isinstance(values, bytes | bytearray | memoryview):
            values = np.unpackbits(np.frombuffer(values, np.uint8))
        array = _vector(values, "biuf", "bytes, or an array of real numbers")
        if array.min(initial=0) == 0 and np.isin(array, (0, 1)).all():
            array, positive = 1 - 2 * array.astype(np.int8), 0
        array, code = _soft(array, positive), self._complement if positive else self._code
        receiver = link(code, frame_bytes, rs, interleave, marker, scrambler, differential)
        stretches = []
        for fields, frames, packed in receiver.receive(array, array.dtype.name):
            message = np.unpackbits(np.frombuffer(packed, np.uint8))[: fields[6]]
            stretches.append(Stretch(*fields, frames, message))
        found = Reception(stretches)
        if not stretches or (frame_bytes and not found.frames):
            fault = "the code fits, but no frame passed" if stretches else "nothing fits the code"
            warnings.warn(fault, DecodeWarning, stacklevel=2)
        elif found.failed_frames > len(found.frames):
            fault = f"{found.failed_frames} frames failed, and only {len(found.frames)} passed"
            warnings.warn(fault, DecodeWarning, stacklevel=2)
        if doubt := next((it.doubt for it in stretches if it.doubt), None):
            warnings.warn(doubt, DecodeWarning, stacklevel=2)
        return found

    def simulate(
        self,
        ebn0_db: float,
        *,
        message_bits: int = 1_000_000,
        frame_bits: int | None = None,
        seed: int = 0,
    ) -> Simulation:
        """Send random messages as BPSK through Gaussian noise, and count the bits that stay wrong.

        `message_bits` is rounded up to whole frames, which by default have 1000 bits, or a million
        without a tail. A seed gives the counts that `gacodes conv simulate` gives, on any machine.
        """
        if frame_bits is None:
            frame_bits = min(message_bits, 1_000_000 if self.tail == "none" else 1000)
        if min(message_bits, frame_bits) < 1:
            raise ValueError("message_bits and frame_bits must be at least 1")
        frames = -(-message_bits // frame_bits)
        return Simulation(*self._code.simulate(ebn0_db, frame_bits, frames, seed))

    def __getstate__(self) -> dict[str, Any]:
        """Give the arguments that make this code, leaving out those at their defaults."""
        registers = self._code.registers()
        arguments = {
            "polys": self.polys,
            "constraint_length": self.constraint_length,
            "puncture": self.puncture,
            "feedback": self.feedback,
            "tail": self.tail,
            "inverted": self._code.inverted(),
            "registers": registers if "1" in registers else None,
        }
        return {name: value for name, value in arguments.items() if value}

    def __setstate__(self, arguments: dict[str, Any]) -> None:
        Code.__init__(self, **arguments)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        return self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(tuple(self.taps))

    def __repr__(self) -> str:
        arguments = (f"{name}={value!r}" for name, value in self.__getstate__().items())
        return f"Code({', '.join(arguments)})"
