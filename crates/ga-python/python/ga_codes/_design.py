"""Constraints, and the codes that are designed for them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from . import _arguments, _native
from ._code import Code
from ._reports import _Printed


class Design(_Printed):
    """What `Constraint.design` built. It is proved to keep the constraint, and to be decodable."""

    code: Code
    """The code. It carries files, through `Code.encode_bytes`."""
    capacity: float
    """The most bits a letter that any code could carry."""
    rate: float
    """The bits a letter that this one does; on random data, if its rate is variable."""
    efficiency: float
    """The rate as a share of the capacity."""
    bits: int | None
    """The bits of each symbol; None if the rate is variable."""
    letters: int | None
    """The letters of each codeword; None if the rate is variable."""
    states: int
    """The encoder's states."""
    look_ahead: int
    """The codewords that a decoder must see after one, to be sure of it."""
    error_spread: int | Literal["undecided"] | None
    """The most symbols that one wrong letter can spoil; None if unbounded."""

    def __init__(self, data: str, text: str, file: str) -> None:
        super().__init__(data, text)
        self.code = Code.loads(file)


@dataclass(frozen=True, kw_only=True)
class Constraint:
    """Rules that every encoding must keep. One that is not valid raises `CodeError` when used."""

    rll: tuple[int, float | None] | str | None = None
    """The fewest zeros between ones, and the most in a row, which may be None or `math.inf`."""
    max_run: int | None = None
    """The most times that a letter stands in a row."""
    forbid: str | Sequence[str] = ()
    """Words that stand nowhere."""
    balance: int | None = None
    """How far the running sum may get from 0. In DNA, G and C count +1, and A and T -1."""
    letters: str = "01"
    """The letters to design with. `Code.check` goes by the code's own."""

    def _options(self) -> list[tuple[str, str]]:
        rll = self.rll
        if rll is not None and not isinstance(rll, str):
            rll = ",".join("inf" if bound is None else str(bound) for bound in rll)
        given = {"rll": rll, "max-run": self.max_run, "balance": self.balance}
        words = [("forbid", word) for word in _arguments.words(self.forbid, "forbid")]
        options = [(name, str(value)) for name, value in given.items() if value is not None]
        return [("letters", self.letters), *options, *words]

    def capacity(self) -> float:
        """Give the most bits a letter that any code can carry."""
        return _native.capacity(self._options())

    def design(self, rate: tuple[int, int] | str | None = None) -> Design:
        """Build a code. Raises `CodeError` if the rate is above the capacity, or out of reach.

        At a `rate` of (2, 3) or "2:3", two bits become three letters. "variable" comes within 1%
        of the capacity. The default is the best fixed rate that a small table reaches.
        """
        if rate is None:
            return Design(*_native.design(self._options()))
        text = rate if isinstance(rate, str) else ":".join(map(str, rate))
        return Design(*_native.design([*self._options(), ("rate", text)]))


Constraint.__module__ = Design.__module__ = "ga_codes"
