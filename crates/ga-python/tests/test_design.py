"""Sources, constraints and exports. The capacities are the published ones."""

import math
import pickle
from fractions import Fraction

import pytest

from ga_codes import Code, CodeError, Constraint


def test_a_source_gives_its_optimal_code() -> None:
    code = Code.from_source({"a": Fraction(1, 2), ",": 0.25, "'": 0.125, "total": 0.125})
    assert [len(code.encode(symbol)) for symbol in ["a", ",", "'", "total"]] == [1, 2, 3, 3]
    analysis = pickle.loads(pickle.dumps(code)).analyze()
    assert (analysis.expected_length, analysis.entropy, analysis.efficiency) == (1.75, 1.75, 1)
    with pytest.raises(CodeError, match="no probability"):
        Code.from_source({"a": 1, "b": -1})


def test_a_design_carries_files_within_its_constraint() -> None:
    constraint = Constraint(rll=(1, 7))
    assert constraint.capacity() == pytest.approx(0.679286, abs=1e-6)
    design = constraint.design((2, 3))
    assert (design.bits, design.letters, design.states) == (2, 3, 4)
    data = bytes(range(256))
    letters = design.code.encode_bytes(data)
    assert design.code.decode_bytes(letters) == data
    assert b"11" not in letters
    assert design.code.check(constraint)
    assert not design.code.check()
    assert design.code.check().look_ahead == design.look_ahead
    assert "module rll_encoder" in design.code.export("verilog", "rll")
    assert "int main(" in design.code.export("c", main=True)
    assert Constraint(letters="ACGT", max_run=3).design("variable").efficiency > 0.99


def test_a_breach_has_its_message() -> None:
    report = Code.example("mfm").check(Constraint(rll=(1, math.inf), forbid=["000"]))
    assert not report
    assert report.constraint is not None
    assert (report.constraint.message, report.constraint.encoding) == ("101", "010001")


def test_refusals_say_why() -> None:
    with pytest.raises(CodeError, match="above the capacity"):
        Constraint(rll="2,7").design("2:3")
    with pytest.raises(CodeError, match="max-run takes"):
        Constraint(max_run=-1).capacity()
    with pytest.raises(CodeError, match="two letters"):
        Code.example("dna").export("verilog")
