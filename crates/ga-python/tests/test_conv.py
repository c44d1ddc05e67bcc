"""Convolutional codes, held to a standard's example, to NumPy's convolution and to brute force."""

import itertools
import pickle
from fractions import Fraction
from typing import Any

import numpy as np
import pytest

import ga_codes
from ga_codes.conv import Code, Correction, DecodeWarning, standards


def test_the_signal_field_of_802_11a() -> None:
    code, message, sent = Code("133,171"), bytes.fromhex("b13000"), bytes.fromhex("d1a1023e7000")
    assert code.encode(message) == sent
    assert code.decode(sent) == message
    received = bytearray(sent)
    received[2] ^= 0x40
    with pytest.raises(ga_codes.DecodeError) as caught:
        code.decode(received)
    assert caught.value.offset == 17
    assert code.correct(received) == (message, Correction(24, 48, 1))


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int64, float])
@pytest.mark.parametrize("length", [1, 13, 300])
def test_bits_are_convolved_and_punctured(
    rng: np.random.Generator, dtype: Any, length: int
) -> None:
    message = rng.integers(2, size=length)
    taps = [[1, 0, 1, 1, 0, 1, 1], [1, 1, 1, 1, 0, 0, 1]]
    full = np.stack([np.convolve(message, row) % 2 for row in taps], axis=1).ravel()
    kept = full[np.resize([True, True, True, False, False, True], len(full))]
    for rate, expected in [("1/2", full), (Fraction(3, 4), kept)]:
        code = Code(standard="802.11a", rate=rate)
        assert code.encode(message.astype(dtype)).tolist() == expected.tolist()
        assert code.decode(expected.astype(dtype)).tolist() == message.tolist()


def test_soft_correction_finds_the_most_likely_message(rng: np.random.Generator) -> None:
    code = Code(["7", "5"], tail="zero")
    messages = list(itertools.product([0, 1], repeat=6))
    signals = np.array([1.0 - 2.0 * code.encode(message) for message in messages])
    for _ in range(30):
        received = signals[rng.integers(len(signals))] + rng.normal(0, 0.8, signals.shape[1])
        found, _ = code.correct_soft(received)
        scores = signals @ received
        # The values are rounded inside, so a near tie may go either way.
        assert scores[messages.index(tuple(found))] > scores.max() - 0.2


@pytest.mark.parametrize("dtype", ["f2", "f4", ">f4", "f8", "i1", "i2", "u1"])
def test_each_type_of_soft_value(rng: np.random.Generator, dtype: str) -> None:
    code, message = Code(standard="802.11a", rate="2/3"), rng.integers(2, size=80)
    ratios = 100 - 200 * code.encode(message).astype(int)
    ratios[[5, 60]] //= -10
    values = (128 - ratios if dtype == "u1" else ratios).astype(dtype)
    unaligned = np.frombuffer(b"\0" + values.tobytes(), dtype, offset=1)
    for form in (values, np.repeat(values, 2)[::2], unaligned):
        found, correction = code.correct_soft(form)
        assert (found.tolist(), correction.corrected_bits) == (message.tolist(), 2)
    assert code.correct_soft(values, packed=True)[0] == np.packbits(message).tobytes()


def test_a_nan_is_placed() -> None:
    with pytest.raises(ga_codes.DecodeError) as caught:
        Code("7,5").correct_soft([1, 1e300, np.nan, 1])
    assert caught.value.offset == 2


@pytest.mark.parametrize(
    ("name", "rate"), [(name, rate) for name, rates in standards().items() for rate in rates]
)
def test_each_standard_corrects_after_pickling(name: str, rate: str) -> None:
    code, message = Code(standard=name, rate=rate), np.arange(210) % 7 < 3
    received = code.encode(message)
    received[40] ^= 1
    copy = pickle.loads(pickle.dumps(code))
    assert (copy, hash(copy), copy.rate) == (code, hash(code), Fraction(rate))
    assert copy.correct(received)[0].tolist() == message.tolist()


def test_every_option_survives_pickling() -> None:
    code = Code(taps="011,101", inverted=[1], registers="01", puncture="11,10", tail="zero")
    assert pickle.loads(pickle.dumps(code)).encode(b"abc") == code.encode(b"abc")
    assert eval(repr(code)) == code != Code(taps="011,101")


def test_analysis_gives_the_textbook_figures() -> None:
    assert [Code(polys).free_distance() for polys in ("7,5", "171,133")] == [5, 10]
    assert Code("6,5").is_catastrophic()
    assert not Code("7,5").is_catastrophic()
    assert Code("7,5").is_injective()
    assert not Code(taps="01").is_injective()


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ({}, TypeError),
        ({"polys": [171, 133]}, TypeError),
        ({"polys": "7,5", "standard": "lte"}, TypeError),
        ({"polys": "7,5", "rate": "3/4"}, TypeError),
        ({"taps": "11", "constraint_length": 2}, TypeError),
        ({"polys": "79,109"}, ga_codes.CodeError),
        ({"polys": "7,5", "puncture": "10,10"}, ga_codes.CodeError),
        ({"polys": "7,5", "tail": "long"}, ValueError),
        ({"standard": "lte", "rate": "3/4"}, ValueError),
        ({"standard": "6g"}, ValueError),
    ],
    ids=str,
)
def test_wrong_definitions_are_refused(arguments: Any, error: type[Exception]) -> None:
    with pytest.raises(error):
        Code(**arguments)


@pytest.mark.parametrize(
    "bits", [[0, 2], [-1, 1], [0.5, 1], [np.nan, 1], [[0, 1]], "01", np.ma.array([0, 1])], ids=str
)
def test_what_is_not_bits_is_refused(bits: Any) -> None:
    with pytest.raises((TypeError, ValueError)):
        Code("7,5").correct(bits)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("scale", [1e-320, 1e-50, 1.0, 1e50, 1e300])
def test_any_scale_and_either_sign_gives_the_message(
    rng: np.random.Generator, scale: float
) -> None:
    code, message = Code(standard="802.11a"), rng.integers(2, size=500)
    values = scale * (1.0 - 2.0 * code.encode(message) + rng.normal(0, 0.6, 1012))
    assert code.correct_soft(values)[0].tolist() == message.tolist()
    assert code.correct_soft(-values, positive=1)[0].tolist() == message.tolist()


def test_values_in_a_wrong_form_are_named(rng: np.random.Generator) -> None:
    code = Code(standard="ccsds")
    sent = code.encode(rng.integers(2, size=600))
    ratios = (1.0 - 2.0 * sent + rng.normal(0, 0.3, 1200)).astype(np.float32)
    text = " ".join(map(str, ratios)).encode()
    for values, cause in [
        ((255 * sent).tolist(), "from 0 to 255.*pass 127.5 - "),
        (sent, "from 0 to 1"),
        (7 * sent, "from 0 to 7"),
        (1 / (1 + np.exp(4 * ratios)), "from 0 to 1"),
        (np.frombuffer(text, np.uint8), "text"),
        (ratios.byteswap(), "big-endian"),
        (ratios.astype(float).view(np.float32), r"view\(np.float64\)"),
    ]:
        with pytest.raises(ga_codes.DecodeError, match=cause):
            code.correct_soft(values)
    with pytest.raises(ga_codes.DecodeError, match="one bit in each byte"):
        code.correct(sent.tobytes())
    with pytest.raises(ValueError, match="for signed values"):
        code.correct_soft(255 * sent, positive=1)


def test_noise_and_a_truncated_capture_give_warnings(rng: np.random.Generator) -> None:
    code, message = Code(standard="ccsds"), rng.integers(2, size=600)
    sent = code.encode(message)
    for values in (rng.normal(size=1200), 1.0 - 2.0 * sent[1:-1]):
        with pytest.warns(DecodeWarning, match="no better than noise") as caught:
            assert code.correct_soft(values)[1].doubt == str(caught[0].message)
        assert caught[0].filename == __file__
    with pytest.warns(DecodeWarning, match="no better than noise"):
        code.correct(rng.bytes(200))
    with pytest.warns(DecodeWarning, match="last 1 received bit"):
        assert code.correct(sent[:-1])[0].tolist() == message[:-1].tolist()
    with pytest.warns(DecodeWarning, match="last 13 received bit"):
        found, _ = code.correct_soft(1.0 - 2.0 * sent[:-3], packed=True)
    assert found == np.packbits(message[:-8]).tobytes()


@pytest.mark.parametrize(
    "pattern",
    ["101101", "[1;0;1;1;0;1]", [1, 0, 1, 1, 0, 1], np.array([[1, 1, 0], [0, 1, 1]])],
    ids=str,
)
def test_a_pattern_may_be_matlabs_vector_or_numbers(pattern: Any) -> None:
    assert Code("171,133", puncture=pattern).puncture == ["110", "011"]


def test_inversions_are_never_guessed() -> None:
    assert Code("171,133", invert_mask="01") == Code(standard="ccsds")
    with pytest.raises(TypeError, match="invert_mask"):
        Code("171,133", inverted=[False, True])
    with pytest.warns(ga_codes.CodeWarning, match="not the standard's code"):
        Code(standard="ccsds", puncture="101,110")
    plain = Code(standard="ccsds", puncture="101,110", invert_mask="00")
    assert plain == Code(standard="ccsds", rate="3/4")


def test_other_notations_get_the_commands_hints() -> None:
    with pytest.raises(ga_codes.CodeError) as caught:
        Code("79,-109")
    assert 'libfec, use polys="171,133", invert_mask="01"\n' in str(caught.value.hint)
    with pytest.raises(TypeError, match='libfec, use polys="171,133"'):
        Code([79, 109])  # type: ignore[list-item]
    with pytest.warns(ga_codes.CodeWarning, match='K = 7; for binary, use taps="111,101"'):
        Code("111,101")
