import copy
import doctest
import html
import json
import pickle
from fractions import Fraction

import pandas
import pytest
import thiele
from support import BALLOTS, BOOK_CLUB


def test_the_example_in_the_docstring():
    assert doctest.testmod(thiele) == (0, 3)


def test_fields_are_attributes_and_keys_with_underscores():
    result = thiele.solve(BALLOTS, k=2, rule="seqpav", why_not=True, time_limit=None)
    assert result.upper_bound == result["upper_bound"] == 8
    assert [each.candidate for each in result.rounds] == [0, 3]
    assert result.names == ["0", "3"]
    with pytest.raises(AttributeError, match="no field 'funding'"):
        _ = result.funding


def test_a_fraction_may_be_longer_than_python_would_parse():
    weights = [Fraction(1, 10**900 + n) for n in (1, 3, 7, 9, 13, 19)]
    result = thiele.solve([{0}] * 6, k=1, weights=weights)
    assert result.score == sum(weights)
    assert result.score.denominator > 10**4700
    assert "Fraction near" in repr(result)


def test_check_gives_verdicts_with_witnesses():
    result = thiele.check([{0, 1}, {2}], {0, 1}, axioms=["ejr+", "core"])
    assert (result.gap, result.jr) == (Fraction(1, 2), False)
    assert result.axioms["ejr+"].holds is False
    assert result.jr_witness.candidate == 2


def test_compare_gives_rows_that_pandas_takes():
    elections = thiele.generate("impartial", voters=20, candidates=8, count=3)
    rows = thiele.compare(iter(elections), rules=["pav", "cc"], k=range(2, 4), axioms=["ejr+"])
    frame = pandas.DataFrame(rows)
    assert list(frame.election) == [0] * 4 + [1] * 4 + [2] * 4
    assert frame[frame.rule == "pav"].ejr_plus.all()
    assert frame.groupby("rule").pav_share.mean()["pav"] == 1
    with pytest.raises(thiele.ThieleError, match="^election 1: k is 2"):
        thiele.compare([BALLOTS, [{0}]], k=2)


def test_generate_repeats_from_a_seed():
    first, second = thiele.generate("impartial", voters=9, seed=4, count=2)
    assert first == thiele.generate("impartial", voters=9, seed=4) != second
    assert thiele.inspect(second).voters == 9


def test_inspect_asks_where_solve_refuses(tmp_path):
    path = tmp_path / "poll.csv"
    path.write_text("Name,Food,Day\nVoter 1,Soup;Stew,Mon;Tue\nVoter 2,Soup,Mon\n")
    with pytest.raises(thiele.ThieleError, match="--column"):
        thiele.solve(path, k=1)
    choice = thiele.inspect(path).questions[0].choices[0]
    assert thiele.solve(path, k=1, **choice.options).committee == ["Soup"]
    plan = thiele.inspect(BOOK_CLUB).plan
    assert thiele.solve(BOOK_CLUB, k=3, plan=plan).score == Fraction(37, 2)


def test_an_irregular_file_warns(tmp_path):
    path = tmp_path / "poll.csv"
    path.write_text("Name,Soup,Stew\nVoter 1,x,\nVoter 1,x,x\nVoter 2,,x\n")
    with pytest.warns(thiele.ThieleWarning, match="poll.csv") as caught:
        thiele.solve(path, k=1)
    assert caught[0].filename == __file__


def test_a_certificate_is_saved_and_a_forgery_is_not_valid(tmp_path):
    proof = thiele.certify(BOOK_CLUB, k=3, ignore_column="Dune")
    proof.save(tmp_path / "proof.json")
    verdict = thiele.verify(BOOK_CLUB, tmp_path / "proof.json")
    assert verdict and verdict.claim.score == proof.result.score
    assert not thiele.verify(BOOK_CLUB, {**json.loads(proof.text), "score": "99"})
    assert not thiele.verify(BALLOTS, proof.text)
    stopped = thiele.certify(BALLOTS, k=2, algorithm="brute-force", time_limit=0)
    assert (bool(stopped), stopped.status) == (False, "stopped")


def test_a_result_shows_itself_as_the_report():
    ballots = [{"<b>Soup", "Stew"}, {"<b>Soup"}]
    rows = thiele.compare(ballots, k=1)
    for shown in (thiele.solve(ballots, k=1), thiele.check(ballots, ["Stew"]), rows, rows[0]):
        page = shown.report()
        assert "<b>Soup" in html.unescape(page) and "<b>Soup" not in page
        assert page in html.unescape(shown._repr_html_())
    assert "Lunch" in thiele.analyze(ballots).report(title="Lunch")
    assert thiele.compare([ballots, ballots], k=1)._repr_html_() is None


def test_a_report_is_about_the_ballots_that_were_counted(tmp_path):
    ballots = copy.deepcopy(BALLOTS)
    result = thiele.solve(ballots, k=2)
    page = result.report()
    ballots.clear()
    assert pickle.loads(pickle.dumps(result)).report() == page

    path = tmp_path / "poll.txt"
    path.write_text("a, b\na\n")
    result = thiele.solve(path, k=1)
    path.write_text("a, b\nb\nb\n")
    with pytest.raises(thiele.ThieleError, match="has changed"):
        result.report()
    assert result._repr_html_() is None
