"""Codes that are defined by a code file."""

import contextlib
import csv
import io
import numbers
import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Self, SupportsFloat, TypeAlias, cast

from . import _arguments, _native
from ._arguments import BytesLike, size
from ._errors import CodeError, CodeWarning
from ._reports import Analysis, Report

if TYPE_CHECKING:
    from ._design import Constraint

_Form: TypeAlias = Literal["letters", "packed", "raw"]


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, CodeWarning, stacklevel=3)


def _refuse_table(value: object, name: str) -> None:
    # Iterating over either would give its keys, and drop its values.
    if isinstance(value, Mapping) or getattr(value, "ndim", 1) > 1:
        raise TypeError(f"{name} must be a string or a list of them, not a {type(value).__name__}")


def _messages(value: str | Iterable[str], name: str) -> list[str]:
    _refuse_table(value, name)
    return [value] if isinstance(value, str) else _arguments.listed(value)


class Code:
    """A code whose codewords may depend on context. In a notebook it shows as a picture.

    Make one with `load`, `loads`, `from_words`, `from_source`, `example`, `learn` or
    `Constraint.design`. It never changes, so threads may share it, and it pickles.
    """

    __module__ = "ga_codes"

    def __init__(self) -> None:
        raise TypeError("use Code.load, Code.loads, Code.from_words, Code.example or Code.learn")

    # The state is a file's bytes. A pickle may also hold codewords, to be taken letter for letter.
    def __getstate__(self) -> bytes | list[str]:
        return self._source

    def __setstate__(self, source: bytes | list[str]) -> None:
        self._load(source)
        # A table may be older than the notations that it is now read in. TOML and JSON are literal.
        if isinstance(source, bytes) and b"kind" not in source:
            _warn(self._code.warnings())

    def _load(self, source: bytes | list[str]) -> None:
        self._source: bytes | list[str] = source
        self._code = (
            _native.Code(source)
            if isinstance(source, bytes)
            else _native.Code.from_words([f"'{word}'" for word in source])
        )
        self._has_checked_gaps = False

    @classmethod
    def _of(cls, source: bytes) -> Self:
        code = cls.__new__(cls)
        code._load(source)
        return code

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Read a code file in TOML, JSON, CSV or TSV. Raises `CodeError` if it is not valid."""
        with Path(path).open("rb") as file:
            # One byte more than a code file may have is enough for the library to refuse it.
            source = file.read(_native.MAX_CODE_BYTES + 1)
        try:
            code = cls._of(source)
        except CodeError as error:
            error.args = (f"{os.fspath(path)}: {error}",)
            raise
        _warn(code._code.warnings())
        return code

    @classmethod
    def loads(cls, text: str | bytes) -> Self:
        """Read the content of a code file, as `load` does."""
        code = cls._of(text.encode() if isinstance(text, str) else bytes(memoryview(text)))
        _warn(code._code.warnings())
        return code

    @classmethod
    def from_words(cls, words: str | Iterable[str] | Mapping[str, str]) -> Self:
        """Make an ordinary code from its codewords, or from a mapping of symbols to codewords.

        Without a mapping, the symbols are a, b, c and so on. One string is read as a list, such as
        "0,01,10" or "a=0, b=01". A notation such as "0b01" is read as its bits, with a warning;
        "'0b01" keeps each letter but the apostrophe. A pandas Series with named rows is a mapping.
        """
        is_series = getattr(words, "ndim", 0) == 1 and hasattr(words, "keys")
        labels = list(cast("Any", words).keys()) if is_series else []
        is_named = any(isinstance(label, str) for label in labels)
        if isinstance(words, str):
            made = _native.Code.from_list(words)
        elif isinstance(words, Mapping) or is_named:
            items = list(cast("Any", words).items())
            values = _arguments.words([word for _, word in items], "codewords")
            symbols = [str(key) if isinstance(key, numbers.Integral) else key for key, _ in items]
            pairs = zip(_arguments.words(symbols, "symbols"), values, strict=True)
            made = _native.Code.from_pairs(list(pairs))
        else:
            _refuse_table(words, "codewords")
            values = _arguments.words(words, "codewords")
            # The order of a set differs from run to run.
            is_set = isinstance(words, set | frozenset)
            made = _native.Code.from_words(sorted(values) if is_set else values)
        _warn(made.warnings())
        return cls._of(made.convert("toml").encode())

    @classmethod
    def from_source(cls, weights: Mapping[str, SupportsFloat]) -> Self:
        """Make the optimal prefix code for a mapping of symbols to probabilities or counts.

        `analyze` then gives its expected length and entropy. For contexts, `loads` a table.
        """
        table = io.StringIO()
        rows = [(f"'{symbol}'", repr(float(weight))) for symbol, weight in weights.items()]
        csv.writer(table, lineterminator="\n").writerows([("symbol", "weight"), *rows])
        return cls._of(table.getvalue().encode())

    @classmethod
    def example(cls, name: str) -> Self:
        """Give a built-in code, such as "8b10b". `examples` lists them."""
        file = _native.example(name)
        if file is None:
            raise ValueError(f"unknown code {name!r}: use {', '.join(cls.examples())}")
        return cls._of(file.encode())

    @staticmethod
    def examples() -> dict[str, str]:
        """Give the name and a summary of each built-in code."""
        return dict(_native.examples())

    @classmethod
    def learn(
        cls,
        messages: str | Iterable[str],
        order: int,
        *,
        separator: str | None = None,
        fill: bool = False,
        alphabet: str | None = None,
    ) -> Self:
        """Learn the shortest prefix code for each context of `order` symbols in the messages.

        Symbols are characters, or what lies between separators. With `fill`, every symbol has a
        codeword in every context. `alphabet` fills too, and adds its symbols to the messages'.
        """
        messages = _messages(messages, "messages")
        if fill and alphabet is None:
            alphabet = ""
        file, remarks = _native.learn(messages, order, separator, alphabet)
        _warn(remarks)
        return cls._of(file.encode())

    @property
    def kind(self) -> str:
        """The kind of code, as its file names it."""
        return self._code.kind()

    @property
    def symbols(self) -> list[str]:
        """What messages are made of."""
        return self._code.symbols()

    @property
    def letters(self) -> list[str]:
        """What codewords are made of."""
        return self._code.letters()

    @property
    def separator(self) -> str | None:
        """What stands between the symbols of a message; None if each is one character."""
        return self._code.separator()

    def check(
        self,
        constraint: "Constraint | None" = None,
        *,
        work_limit: int | None = None,
        gap: str | None = None,
    ) -> Report:
        """Decide whether two messages can have the same encoding, in at most `work_limit` steps.

        By default the limit is the command's. With a `gap`, the codewords need only differ.
        It also proves that every encoding keeps `constraint`, or shows one that does not.
        """
        if constraint is not None:
            if gap is not None:
                raise TypeError("give a constraint or a gap, not both")
            return Report(
                *self._code.check_against(constraint._options(), work_limit), self.letters
            )
        found = self._code.check(work_limit) if gap is None else self._code.check_gaps(gap)
        return Report(*found, self.letters)

    def analyze(
        self,
        source: str | Iterable[str] | bytes | bytearray | memoryview | None = None,
        *,
        work_limit: int | None = None,
    ) -> Analysis:
        """Work out the rate, runs, running sum and error behaviour, over all messages.

        `source` is data to measure the code on too: a message, several, or a binary file's bytes.
        """
        if source is None or isinstance(source, bytes | bytearray | memoryview):
            return Analysis(*self._code.analyze(None, source, work_limit))
        return Analysis(*self._code.analyze(_messages(source, "source"), None, work_limit))

    def encode(self, message: str, *, gap: str | None = None) -> str:
        """Encode a message, with `gap` between the codewords. Raises `EncodeError`."""
        if gap is not None and not self._has_checked_gaps:
            report = self.check(gap=gap)
            self._has_checked_gaps = True
            _warn([f"even with gaps, the code is {report}"] if report.witness else [])
        return self._code.encode(message, gap)

    def decode(self, encoding: str, *, gap: str | None = None, limit: int | None = None) -> str:
        """Decode a message of at most `limit` bytes of UTF-8. Raises `DecodeError`.

        A code that is not injective, such as Morse, needs a `gap`, and raises `CodeError` without.
        """
        return self._code.decode(encoding, gap, size(limit))

    def encode_bytes(self, data: BytesLike, form: _Form = "letters") -> bytes:
        """Encode binary data, high bit first, with a code whose symbols name bits.

        The form "letters" is one line of text, "packed" has eight binary letters to a byte, and
        "raw" is packed with nothing to mark the end, for other people's decoders.
        """
        return self._code.encode_bytes(data, form)

    def decode_bytes(self, encoding: BytesLike | str, form: _Form = "letters") -> bytes:
        """Undo `encode_bytes`. Raises `DecodeError`, whose offset counts letters."""
        data = encoding.encode() if isinstance(encoding, str) else encoding
        return self._code.decode_bytes(data, form)

    def convert(self, format: Literal["toml", "json", "csv", "tsv"] = "toml") -> str:
        """Write the code as a code file."""
        return self._code.convert(format)

    def export(self, to: Literal["c", "verilog"], name: str = "code", *, main: bool = False) -> str:
        """Write an encoder and a decoder whose identifiers start with `name`.

        With `main`, the C is also a program. Raises `CodeError` if the code does not suit `to`.
        """
        return self._code.export(to, name, main)

    def to_svg(self) -> str:
        """Draw the code's states. Raises `CodeError` if it has too many, or no end of them."""
        return self._code.to_svg()

    def to_dot(self, *, every_edge: bool = False) -> str:
        """Describe the same picture for Graphviz, or with `every_edge` one that merges no edges."""
        return self._code.to_dot(every_edge)

    def _repr_svg_(self) -> str | None:
        # A notebook falls back on `repr` when it gets None.
        with contextlib.suppress(CodeError):
            return self.to_svg()
        return None

    def __repr__(self) -> str:
        return f"<ga_codes.Code of kind {self.kind}, with {len(self.symbols)} symbols>"
