"""Reports on a code: the command's JSON, with its keys as attributes."""

import json
from typing import Any, Literal


class Record(dict[str, Any]):
    """A JSON object. `record.max` is `record["max"]`."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"no {name!r} among {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


class _Printed(Record):
    """A record that prints as the command's report does."""

    def __init__(self, data: str, text: str) -> None:
        super().__init__(json.loads(data, object_hook=Record))
        self._json = data
        self._text = text

    def __str__(self) -> str:
        return self._text

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self._text)

    def to_json(self) -> str:
        """Give the line that the command prints with `--json`."""
        return self._json


class Report(_Printed):
    """What `Code.check` found. It is true only if the code is known to be injective.

    With a constraint, it is true if the code keeps that, and is injective or has look-ahead.
    """

    injective: bool | None
    """Whether no two messages have the same encoding; None if the work limit was reached."""
    prefix: bool
    """Whether, in each context, no codeword starts another."""
    delay: int | None
    """The letters that a decoder must look ahead; None if unbounded, or not injective."""
    witness: Record | None
    """Two `messages` and the `encoding` that they share, if there are such."""
    look_ahead: int | None
    """If it is not injective, but only the last symbols are in doubt: the most of them."""
    constraint: Record | None
    """With a constraint: whether it is `kept`, or else a `message`, `encoding` and `reason`."""
    letters: list[str]
    """The letters of the codewords."""
    holes: list[Record]
    """The symbols that lack a codeword in some context."""
    unreachable: list[Record]
    """The contexts or states that no message reaches."""
    truncated: bool
    """Whether those two lists were cut short."""

    def __init__(self, data: str, text: str, letters: list[str]) -> None:
        super().__init__(data, text)
        # The JSON has these keys only when there is something to say.
        self.look_ahead = self.get("look_ahead")
        self.constraint = self.get("constraint")
        self.letters = letters
        self.holes = self.get("holes", [])
        self.unreachable = self.get("unreachable", [])
        self.truncated = self.get("truncated", False)

    def __bool__(self) -> bool:
        if self.constraint is not None:
            return bool(self.constraint.kept and (self.injective or self.look_ahead))
        return self.injective is True


class Analysis(_Printed):
    """What `Code.analyze` found. A figure that reached the work limit is "undecided".

    A table with probabilities or counts adds `expected_length` in letters a symbol, `entropy` in
    bits a symbol, and `efficiency`.
    """

    letters: list[str]
    """The letters of the codewords."""
    letters_per_symbol: float | Literal["undecided"] | None
    """The long-run mean for equally likely symbols; None if a message can come to a dead end."""
    bits_per_letter: float | None
    """The rate, if the symbols stand for bits and it is fixed."""
    runs: Any
    """For each letter, the `min` and `max` of its runs."""
    running_sum: Any
    """The `min` and `max` of the sum of the letters so far, with 0 as -1 in a binary code."""
    synchronization: Any
    """Whether a lost decoder finds its place (`recovery`), and after how many `symbols`."""
    error_spread: int | Literal["undecided"] | None
    """The most symbols that one wrong letter can spoil; None if unbounded."""
    kraft_sums: list[Record]
    """The Kraft sum of each state."""
    source: Record | None
    """How the code does on the source, if one was given."""
    examples: Record
    """Messages that reach the extremes above."""
