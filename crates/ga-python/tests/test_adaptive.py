"""Adaptive Huffman coding and LZ78. The examples are those of the paper's sections 3 and 4."""

import pickle
from typing import Any

import pytest

import ga_codes
from ga_codes import huffman, lz78

EXAMPLES = [
    (huffman.AdaptiveHuffman("abcd"), "bcabd", "0110001100"),
    (lz78.Lz78("0123456789abc"), "bcc7ba", "101101100100001010111"),
]


@pytest.mark.parametrize(("code", "message", "encoding"), EXAMPLES)
def test_the_papers_examples(code: Any, message: str, encoding: str) -> None:
    assert code.encode(message) == encoding
    assert pickle.loads(pickle.dumps(code)).decode(encoding) == message
    with pytest.raises(ga_codes.TruncatedError):
        code.decode(encoding[:-1])
    with pytest.raises(ga_codes.LimitError):
        code.decode(encoding, limit=len(message) - 1)
    with pytest.raises(ga_codes.EncodeError) as unknown:
        code.encode("abλ")
    with pytest.raises(ga_codes.DecodeError) as foreign:
        code.decode("012")
    assert unknown.value.offset == foreign.value.offset == 2


def test_options_take_effect() -> None:
    assert len(huffman.AdaptiveHuffman("abcd", [9, 1, 1, 1]).encode("a")) == 1
    for max_blocks, expected in [(None, ["a", "aa", "aaa"]), (2, ["a", "aa", "a", "aa"])]:
        assert [block for block, _ in lz78.Lz78("ab", max_blocks).parse("a" * 6)] == expected


@pytest.mark.parametrize("kind", [huffman.AdaptiveHuffman, lz78.Lz78])
@pytest.mark.parametrize("alphabet", ["", "aba"])
def test_a_wrong_alphabet_is_refused(kind: Any, alphabet: str) -> None:
    with pytest.raises(ga_codes.CodeError):
        kind(alphabet)


@pytest.mark.parametrize("module", [huffman, lz78])
def test_bytes_come_back(module: Any, text: bytes) -> None:
    encoding = module.encode(memoryview(text))
    assert len(encoding) < len(text)
    assert module.decode(encoding, limit=len(text)) == text
    with pytest.raises(ga_codes.LimitError):
        module.decode(encoding, limit=len(text) - 1)
    with pytest.raises(ga_codes.DecodeError):
        module.decode(encoding[:-1])


@pytest.mark.parametrize("module", [huffman, lz78])
def test_an_offset_in_bytes_counts_bits_after_the_header(module: Any) -> None:
    header = len(module.encode(b"a")) - 1
    encoding = module.encode(b"a" * 1000)
    with pytest.raises(ga_codes.DecodeError) as caught:
        module.decode(encoding + b"\xff")
    assert -(-caught.value.offset // 8) == len(encoding) - header


def test_a_limit_counts_characters_but_for_a_code_bytes() -> None:
    for code in (huffman.AdaptiveHuffman("λμ"), lz78.Lz78("λμ")):
        assert code.decode(code.encode("λμ"), limit=2) == "λμ"
    table = ga_codes.Code.loads("symbol,codeword\nλ,0\nμ,1")
    assert table.decode("01", limit=4) == "λμ"
    with pytest.raises(ga_codes.LimitError):
        table.decode("01", limit=3)
