"""What `ga_codes.conv` reports of a capture and of a simulation, and the options of a link."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
import numpy.typing as npt

from . import _native

Basis: TypeAlias = Literal["dual", "conventional", "none"]
MARKER = "1acffc1d"


@dataclass(frozen=True, eq=False)
class Stretch:
    """A part of a capture on which the receiver was locked: the values from `start` to `end`.

    phase: the column of the puncturing pattern at `start`, from 0.
    order: the generators, from 0, in the order in which their outputs came.
    inverted: a digit for each generator, in which 1 says that its output came inverted.
    polarity_known: if not, `message` may as well be the complement of what was sent.
    corrected_bits: the values whose signs were wrong.
    corrected_bytes: what Reed-Solomon corrected in `frames`, which are those that passed.
    doubt: a sign that the frames have another layout, so that even those may be false.
    message: the `message_bits` bits, if no frames were asked for.
    """

    start: int
    end: int
    phase: int
    order: list[int]
    inverted: str
    polarity_known: bool
    message_bits: int
    corrected_bits: int
    failed_frames: int
    corrected_bytes: int
    doubt: str | None
    frames: list[bytes] = field(repr=False)
    message: npt.NDArray[np.uint8] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Reception:
    """What `Code.receive` found."""

    stretches: list[Stretch]

    @property
    def frames(self) -> list[bytes]:
        """The data of every frame that passed."""
        return [frame for stretch in self.stretches for frame in stretch.frames]

    @property
    def failed_frames(self) -> int:
        """The clear markers whose frames failed or were cut short."""
        return sum(stretch.failed_frames for stretch in self.stretches)


@dataclass(frozen=True)
class Simulation:
    """The message bits that were wrong after correcting from soft values, and from their signs.

    uncoded_rate: the share that would be wrong without a code, from theory.
    """

    message_bits: int
    soft_errors: int
    hard_errors: int
    uncoded_rate: float

    @property
    def soft_rate(self) -> float:
        """The bit error rate from soft values."""
        return self.soft_errors / self.message_bits

    @property
    def hard_rate(self) -> float:
        """The bit error rate from hard bits."""
        return self.hard_errors / self.message_bits


def link(
    code: _native.ConvCode,
    frame_bytes: int | None,
    rs: Basis,
    interleave: int,
    marker: str | bytes,
    scrambler: bool,
    differential: bool,
) -> _native.Link:
    """Check the options that `Code.send` and `Code.receive` share."""
    if frame_bytes is None:
        if (rs, interleave, marker, scrambler) != ("dual", 1, MARKER, True):
            raise TypeError("rs, interleave, marker and scrambler go with frame_bytes")
        return _native.Link(code, differential, None)
    if isinstance(marker, str):
        marker = bytes.fromhex(marker.lower().removeprefix("0x"))
    return _native.Link(code, differential, (frame_bytes, rs, interleave, marker, scrambler))
