"""Code files. Expected values are from the paper and from the codes' standards."""

import json
import pickle
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest

import ga_codes
from ga_codes import Code

LINE_CODES = ["4b5b", "8b10b", "ami", "dna", "hpack", "manchester", "mfm", "rll-2-7"]


@pytest.mark.parametrize(
    ("name", "message", "encoding"),
    [
        ("paper-order-1", "abaa", "001010"),
        ("paper-order-2", "abacca", "0010111110"),
        ("paper-adaptive-huffman", "bcabd", "0110001100"),
        ("paper-lz78", "bcc7ba", "101101100100001010111"),
        ("paper-pq", "ababa", "11111101111"),
    ],
)
def test_the_papers_examples(name: str, message: str, encoding: str) -> None:
    code = pickle.loads(pickle.dumps(Code.example(name)))
    assert code.encode(message) == encoding
    assert code.decode(encoding) == message
    with pytest.raises(ga_codes.LimitError):
        code.decode(encoding, limit=len(message) - 1)


def test_a_report_has_the_json_keys_as_attributes() -> None:
    code = pickle.loads(pickle.dumps(Code.from_words(["0", "01", "10"])))
    report = pickle.loads(pickle.dumps(code.check()))
    assert report.injective is False
    assert not report
    assert sorted(report.witness.messages) == ["ac", "ba"]
    assert report.witness.encoding == "010"
    assert (report.holes, report.unreachable, report.letters) == ([], [], ["0", "1"])
    assert "010" in str(report)
    assert report == json.loads(report.to_json())
    assert not hasattr(report, "no_such_key")
    with pytest.raises(ga_codes.CodeError, match="injective"):
        code.decode("010")


def test_a_check_can_succeed_or_run_out() -> None:
    report = Code.from_words("0,10,11").check()
    assert (report.injective, report.prefix, report.delay, report.witness) == (True, True, 0, None)
    assert report
    assert Code.from_words("0,01,11").check().injective
    assert Code.from_words("0,01,11").check(work_limit=0).injective is None


def test_reports_declare_every_key() -> None:
    code = Code.loads("context,symbol,codeword\n,a,x\n,b,y\na,a,x\n")
    assert code.check().holes
    for report in (code.check(), code.analyze()):
        assert report.keys() <= type(report).__annotations__.keys()
    assert code.analyze().keys() == ga_codes.Analysis.__annotations__.keys()


def test_analysis_finds_the_standards_figures() -> None:
    analysis = Code.example("8b10b").analyze()
    assert analysis.letters_per_symbol == pytest.approx(10)
    assert analysis.runs["0"].max == analysis.runs["1"]["max"] == 5
    assert analysis.running_sum.max - analysis.running_sum.min == 6
    assert Code.example("rll-2-7").analyze().runs["0"] == {"min": 2, "max": 7}
    with pytest.raises(ga_codes.CodeError):
        Code.example("paper-lz78").analyze()


@pytest.mark.parametrize("source", ["aabc", ["aa", "bc"]])
def test_analysis_measures_a_source(source: Any) -> None:
    measured = Code.from_words("0,10,11").analyze(source).source
    assert (measured.symbols, measured.letters_per_symbol) == (4, 1.5)
    assert Code.example("4b5b").analyze(b"abc").source.symbols == 6


@pytest.mark.parametrize("name", LINE_CODES)
def test_binary_data_comes_back(name: str) -> None:
    code, data = Code.example(name), bytes(range(256))
    assert name in Code.examples()
    assert code.decode_bytes(code.encode_bytes(data)) == data
    if len(code.letters) == 2:
        assert code.decode_bytes(code.encode_bytes(data, "packed"), "packed") == data
    else:
        with pytest.raises(ga_codes.CodeError):
            code.encode_bytes(data, "packed")


def test_hpack_gives_the_rfcs_bytes() -> None:
    encoding = Code.example("hpack").encode_bytes(b"www.example.com", "raw")
    assert encoding.hex() == "f1e3c2e5f23a6ba0ab90f4ff"
    with pytest.raises(ValueError, match='unknown form "hex": use letters, packed or raw'):
        Code.example("hpack").encode_bytes(b"", "hex")  # type: ignore[arg-type]


def test_morse_needs_gaps() -> None:
    morse = Code.example("morse")
    assert morse.encode("SOS", gap=" ") == "... --- ..."
    assert morse.decode("... --- ...", gap=" ") == "SOS"
    with pytest.raises(ga_codes.CodeError):
        morse.encode_bytes(b"SOS")


def test_errors_say_where() -> None:
    code = Code.from_words("0,10,11")
    with pytest.raises(ga_codes.EncodeError) as unknown:
        code.encode("abz")
    assert unknown.value.offset == 2
    with pytest.raises(ga_codes.DecodeError) as foreign:
        code.decode("010x")
    assert foreign.value.offset == 3
    with pytest.raises(ga_codes.TruncatedError):
        code.decode("01")
    with pytest.raises(ga_codes.DecodeError) as violation:
        Code.example("manchester").decode_bytes("0111010101010101")
    assert violation.value.offset == 3


def test_a_faulty_file_is_placed(tmp_path: Path) -> None:
    (tmp_path / "c.toml").write_text('kind = "adaptive"\norder = "one"\n')
    with pytest.raises(ga_codes.CodeError, match=r"c\.toml: ") as caught:
        Code.load(tmp_path / "c.toml")
    assert (caught.value.line, caught.value.column) == (2, 9)
    with pytest.raises(FileNotFoundError):
        Code.load(tmp_path / "missing")
    with pytest.raises(ValueError, match="8b10b"):
        Code.example("8b11b")


def test_a_stray_letter_warns_at_the_caller() -> None:
    with pytest.warns(ga_codes.CodeWarning, match="O") as caught:
        Code.from_words(["10", "1O", "0"])
    assert caught[0].filename == __file__


@pytest.mark.parametrize("format", ["toml", "json", "csv", "tsv"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_every_format_loads(tmp_path: Path, format: Any, encoding: str) -> None:
    text = Code.example("paper-order-1").convert(format)
    (tmp_path / "code").write_text(text, encoding, newline="\r\n")
    assert Code.load(tmp_path / "code").encode("abaa") == "001010"
    assert Code.loads(text).encode("abaa") == "001010"


def test_a_code_is_learned() -> None:
    code = Code.learn(["sun,rain,sun,rain"], 1, separator=",", alphabet="fog")
    assert (sorted(code.symbols), code.separator) == (["fog", "rain", "sun"], ",")
    assert code.decode(code.encode("fog,sun,sun")) == "fog,sun,sun"
    assert len(Code.learn("abc" * 9, 1).encode("abcabc")) == 6
    filled = Code.learn("abc" * 9, 1, fill=True)
    assert filled.decode(filled.encode("cba")) == "cba"


def test_a_notebook_gets_a_picture_or_nothing() -> None:
    code = Code.example("mfm")
    assert ElementTree.fromstring(code._repr_svg_()).tag == "{http://www.w3.org/2000/svg}svg"
    assert code.to_dot().startswith("digraph")
    assert Code.example("4b5b").to_dot(every_edge=True).count(" / ") == 16
    assert Code.example("paper-lz78")._repr_svg_() is None


@pytest.mark.parametrize(
    "words",
    ["{0,01,10}", "a=0,b=01,c=10", {"a": "0", "b": "01", "c": "10"}, {"10", "01", "0"}],
)
def test_codewords_are_read_as_they_were_meant(words: Any) -> None:
    code = pickle.loads(pickle.dumps(Code.from_words(words)))
    assert code.check().witness == {"messages": ["ac", "ba"], "encoding": "010"}


def test_a_notation_is_read_with_a_warning() -> None:
    with pytest.warns(ga_codes.CodeWarning, match='"0b0" is read as "0"'):
        assert not Code.from_words(["0b0", "0b01", "0b10"]).check()
    assert Code.from_words({"sun": "0", "rain": "1"}).encode("rain sun") == "10"


def test_pickled_codewords_keep_every_letter() -> None:
    stored = b"\x80\x02cga_codes\nCode\n)\x81](V0b0\nV'1 \neb."
    assert pickle.loads(stored).encode("ab") == "0b0'1 "


def test_weights_are_not_taken_for_messages() -> None:
    with pytest.raises(TypeError, match="not a dict"):
        Code.learn({"A": 0.7, "B": 0.3}, 0)
    with pytest.raises(TypeError, match="not a dict"):
        Code.from_words("0,1").analyze({"a": 0.7, "b": 0.3})
    with pytest.raises(TypeError, match="strings"):
        Code.from_words({"A": 0.7, "B": 0.3})  # type: ignore[dict-item]


def test_gaps_are_suggested_and_checked() -> None:
    with pytest.raises(ga_codes.CodeError, match='gap=" "'):
        Code.example("morse").decode("... --- ...")
    with pytest.raises(ga_codes.DecodeError, match='gap=" "'):
        Code.example("mfm").decode("01 00")
    assert Code.example("morse").check(gap=" ")
    with pytest.warns(ga_codes.CodeWarning, match="even with gaps"):
        assert Code.from_words({"E": ".", "A": ".-", "N": ".-"}).encode("EA", gap=" ") == ". .-"


def test_dna_is_read_as_fasta() -> None:
    dna = Code.example("dna")
    assert dna.decode_bytes(b">Hi\n" + dna.encode_bytes(b"Hi").lower()) == b"Hi"
