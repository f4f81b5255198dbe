"""Each kind of ballots gives the same count, with its ids as they were given."""

import enum
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
import thiele
from abcvoting.preferences import Profile, Voter
from pabutools import election as pabutools
from support import BALLOTS, BOOK_CLUB

MATRIX = numpy.array([[c in ballot for c in range(4)] for ballot in BALLOTS])
Colour = enum.Enum("Colour", "RED GREEN BLUE GREY")
PROJECTS = [pabutools.Project(f"p{c}", 1) for c in range(4)]


def named(ids):
    return [{ids[c] for c in ballot} for ballot in BALLOTS]


def abcvoting_profile():
    profile = Profile(4, cand_names="wxyz")
    profile.add_voters(BALLOTS)
    return profile


def pabutools_pair():
    instance = pabutools.Instance(PROJECTS, budget_limit=2)
    ballots = map(pabutools.ApprovalBallot, named(PROJECTS))
    return instance, pabutools.ApprovalProfile(ballots, instance=instance)


KINDS = {
    "sets": (BALLOTS, range(4)),
    "lists": ([sorted(ballot) for ballot in BALLOTS], range(4)),
    "arrays": ([numpy.array(sorted(ballot)) for ballot in BALLOTS], numpy.arange(4)),
    "series": (pandas.Series(BALLOTS), range(4)),
    "text": (named("aé,😀"), "aé,😀"),
    "numerals": (named("0123"), "0123"),
    "long numbers": (named(range(10**20, 10**20 + 4)), range(10**20, 10**20 + 4)),
    "tuples": (named([(0, c) for c in range(4)]), [(0, c) for c in range(4)]),
    "enums": (named(list(Colour)), list(Colour)),
    "booleans": (MATRIX, range(4)),
    "floats": (MATRIX.astype(float), range(4)),
    "frame": (pandas.DataFrame(MATRIX.astype(int), columns=[7, "b", 2.5, 9]), [7, "b", 2.5, 9]),
    "dict": ({"candidates": [0, 1, 2, 3], "ballots": BALLOTS}, range(4)),
    "abcvoting": (abcvoting_profile(), range(4)),
    "pabutools": (pabutools_pair(), PROJECTS),
    "profile alone": (pabutools_pair()[1], PROJECTS),
    "multiprofile": (pabutools_pair()[1].as_multiprofile(), PROJECTS),
}


def assert_same(found, expected):
    assert {(type(each), each) for each in found} == {(type(each), each) for each in expected}


@pytest.mark.parametrize("kind", KINDS)
def test_every_function_takes_every_kind(kind):
    ballots, (a, b, c, d) = KINDS[kind]
    result = thiele.solve(ballots, k=2)
    assert_same(result.committee, [a, d])
    assert (result.score, type(result.score)) == (8, Fraction)
    assert_same(thiele.solve(ballots, k=2, include=[c], exclude={a}).committee, [c, d])
    groups = [{"members": [a, d], "max": 1}]
    assert_same(thiele.solve(ballots, k=2, groups=groups).committee, [a, b])
    assert_same(thiele.check(ballots, [b, c]).best, [a, d])
    assert_same(thiele.compare(ballots, k=2, rules=["pav"])[0].committee, [a, d])
    assert len(thiele.compare([ballots, ballots], k=2, rules=["pav"])) == 2
    assert_same(thiele.analyze(ballots).dominance_levels[0], [a, d])
    assert_same([each.id for each in thiele.inspect(ballots).support], [a, b, c, d])
    assert_same(thiele.verify(ballots, thiele.certify(result)).claim.committee, [a, d])


def test_a_generator_is_read_once():
    assert thiele.solve((iter(ballot) for ballot in BALLOTS), k=2).committee == [0, 3]


def test_a_tie_goes_by_the_order_of_the_candidates_and_not_of_a_set():
    assert thiele.solve([{10, 9, 100}], k=1, tie_break="first").committee == [9]
    assert thiele.solve([{9, 10}], k=1, candidates=[10, 9], tie_break="first").committee == [10]
    assert thiele.solve([{0}], k=3, candidates=3).committee == [0, 1, 2]


def test_weights_are_exact():
    weights = [0.1, Decimal("0.2"), Fraction(3, 10), numpy.int64(0)]
    result = thiele.solve([{0}, {0}, {1}, {2}], k=1, weights=weights, all=True)
    assert (result.committees, result.score) == ([[0], [1]], Fraction(3, 10))
    profile = Profile(2)
    profile.add_voters([Voter([0]), Voter([1], weight=Fraction(10**30 + 1, 10**30))])
    assert thiele.solve(profile, k=1).committee == [1]
    in_full = [{"approves": {1}, "count": 3, "sequence": [Fraction(1, 2)]}, {2}]
    assert thiele.solve(in_full, k=1).score == Fraction(3, 2)


def test_a_frame_of_a_poll_is_read_as_its_file_is():
    result = thiele.solve(pandas.read_csv(BOOK_CLUB), k=3)
    assert result.committee == thiele.solve(BOOK_CLUB, k=3).committee
    assert result.score == Fraction(37, 2)
    gaps = pandas.DataFrame({"a": [1, None, None], "b": [None, 1, 1]})
    assert thiele.solve(gaps, k=1).committee == ["b"]


def test_files_are_merged_and_take_a_list_of_candidates(tmp_path):
    boxes = [tmp_path / "north.txt", tmp_path / "south.txt"]
    boxes[0].write_text("a, b\na\n")
    boxes[1].write_text("b\nb, c\n")
    result = thiele.solve(boxes, k=1, merge=True)
    assert result.committee == ["b"] and "south.txt" in result.report()
    assert [row.committee for row in thiele.compare(boxes, k=1, rules="av", merge=True)] == [["b"]]
    assert thiele.solve(boxes[0], k=3, candidates=["b", 7, "a"]).committee == ["b", 7, "a"]


def test_a_path_starts_from_the_working_folder_of_the_moment(tmp_path, monkeypatch):
    for name in ("a", "b"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "poll.txt").write_text(f"{name}, x\n{name}\n")
        monkeypatch.chdir(tmp_path / name)
        assert thiele.solve("poll.txt", k=1).committee == [name]


@pytest.mark.parametrize(
    ("ballots", "options", "reason"),
    [
        (7, {}, "expected ballots as a path"),
        ([], {}, "no candidates"),
        (["ab", "c"], {}, "ballot 1: expected a set"),
        ([[[0]]], {}, "must hold the ids"),
        ([[1, 0, 1], [0, 0, 1]], {}, "look like rows of 0 and 1"),
        ([{1}, {"1"}], {}, "listed twice"),
        ([{0}, {5}], {"candidates": 2}, 'ballot 2: unknown candidate "5"'),
        (numpy.array([[0, 2]]), {}, "row 0 has 2 in column 1"),
        (MATRIX, {"candidates": ["a"]}, "1 candidates for 4 columns"),
        (BALLOTS, {"weights": [1]}, "each of 8 ballots"),
        (BALLOTS, {"weights": [float("nan")] * 8}, "ballot 1"),
        (BALLOTS, {"costs": [1]}, "a list of 4 amounts"),
        (BALLOTS, {"k": 9}, "k is 9"),
        (BALLOTS, {"rule": "best"}, "unknown rule"),
        (BALLOTS, {"include": [8]}, '"8"'),
        (BALLOTS, {"time_limt": 1}, 'no option "time_limt".* time_limit'),
        (pabutools_pair()[0], {}, r"\(instance, profile\)"),
        (BALLOTS, {"max_approvals": 1}, "max_approvals says how to read a file"),
        (BALLOTS, {"merge": True}, "file must be a path"),
        ([BOOK_CLUB] * 2, {"merge": True}, "twice"),
        ("missing.pb", {}, "^missing.pb: cannot read the file"),
    ],
)
def test_bad_input_is_refused_with_its_reason(ballots, options, reason):
    with pytest.raises(thiele.ThieleError, match=reason):
        thiele.solve(ballots, **{"k": 1, **options})
