"""Feedback, frames and simulation."""

import pickle
from typing import Any

import numpy as np
import pytest

import ga_codes
from ga_codes.conv import Code, DecodeWarning

CCSDS = Code(standard="ccsds")


def test_feedback_agrees_with_komm_and_pickles() -> None:
    code = Code("13,15", feedback="13", tail="bite")
    message = [int(bit) for bit in "10110011100010111"]
    assert "".join(map(str, code.encode(message))) == "1000101101001011100100001001111010"
    assert pickle.loads(pickle.dumps(code)) == code != Code("13,15", tail="bite")
    assert Code("7,5", constraint_length=4, feedback="13").taps == ["0111", "0101"]
    with pytest.raises(ga_codes.CodeError, match="give the constraint length"):
        Code("7,5", feedback="13")
    with pytest.raises(ga_codes.CodeError, match="7 bits has no tail-biting encoding"):
        code.encode(message[:7])


@pytest.mark.parametrize("dtype", [np.float32, np.float64, np.int8, np.int16])
def test_frames_come_from_a_shifted_and_negated_capture(
    rng: np.random.Generator, dtype: Any
) -> None:
    data = rng.bytes(300)
    link: dict[str, Any] = {"frame_bytes": 100, "interleave": 2, "rs": "conventional"}
    bits = np.unpackbits(np.frombuffer(CCSDS.send(data, **link), np.uint8))
    values = np.concatenate([np.zeros(1001), 2.0 * bits - 1])
    found = CCSDS.receive((30 * rng.normal(values, 0.5)).astype(dtype), **link)
    assert (b"".join(found.frames), found.failed_frames) == (data, 0)
    assert [(it.start % 2, it.order, it.inverted) for it in found.stretches] == [(1, [0, 1], "11")]


def test_hard_bits_give_the_message(rng: np.random.Generator) -> None:
    data = rng.bytes(50)
    sent = CCSDS.send(data, differential=True)
    for capture in (sent, np.unpackbits(np.frombuffer(sent, np.uint8))):
        (stretch,) = CCSDS.receive(capture, differential=True).stretches
        assert np.packbits(stretch.message).tobytes() == data


def test_noise_warns_and_wrong_calls_raise(rng: np.random.Generator) -> None:
    with pytest.warns(DecodeWarning, match="nothing fits"):
        assert CCSDS.receive(rng.normal(size=9999)).stretches == []
    with pytest.raises(ValueError, match="frames of 4"):
        CCSDS.send(b"short", frame_bytes=4)
    with pytest.raises(TypeError, match="frame_bytes"):
        CCSDS.send(b"", interleave=2)


def test_a_wrong_layout_warns() -> None:
    sent = CCSDS.send(b"ab" * 223, frame_bytes=223)
    with pytest.warns(DecodeWarning, match="seem to be scrambled"):
        CCSDS.receive(sent, frame_bytes=223, scrambler=False)


def test_a_simulation_gives_the_counts_of_the_command() -> None:
    counts = Code(standard="802.11a").simulate(2, message_bits=100_000)
    assert (counts.hard_errors, counts.soft_errors, counts.soft_rate) == (12046, 396, 0.00396)
