from fractions import Fraction

import pandas
import pytest
import thiele
from pabutools import election as pabutools
from support import TOWN

BALLOTS = [{"hall"}, {"hall"}, {"hall", "bench"}, {"trees", "bench"}, {"trees"}]
COSTS = {"hall": 100, "trees": 40, "bench": 19.5}


@pytest.fixture(params=["path", "pabutools", "multiprofile", "sets", "frame"])
def given(request, town):
    """The ballots, the options that hold their costs, and the amount to spend."""
    if request.param == "path":
        return town, {}, "file"
    if request.param == "sets":
        return BALLOTS, {"costs": COSTS}, 100
    if request.param == "frame":
        frame = pandas.DataFrame([{name: name in each for name in COSTS} for each in BALLOTS])
        return frame, {"costs": pandas.Series(COSTS)}, Fraction(100)
    instance, profile = pabutools.parse_pabulib(str(town))
    if request.param == "multiprofile":
        profile = profile.as_multiprofile()
    return (instance, profile), {}, instance.budget_limit


def test_every_function_takes_a_budget(given):
    ballots, costs, budget = given
    result = thiele.solve(ballots, budget=budget, why_not=True, **costs)
    assert (result.rule, set(result.committee)) == ("equal-shares", {"trees", "bench"})
    assert (result.funding.spent, type(result.funding.budget)) == (Fraction(119, 2), Fraction)
    assert [each.candidate for each in result.why_not] == ["hall"]
    assert "59.5" in result.report()

    checked = thiele.check(ballots, ["hall"], budget=budget, **costs)
    assert (checked.funding.spent, checked.ejr_plus) == (100, False)
    rows = thiele.compare(ballots, budget=budget, rules=["greedy", "equal-shares"], **costs)
    assert list(pandas.DataFrame(rows).funding_spent) == [100, Fraction(119, 2)]
    assert thiele.analyze(ballots, budget=budget, **costs).voters == 5
    assert thiele.inspect(ballots, **costs).voters == 5
    assert set(thiele.verify(ballots, thiele.certify(result), **costs).claim.committee) == {
        "trees",
        "bench",
    }


def test_the_objects_of_pabutools_keep_the_official_rule_and_winners(town):
    instance, profile = pabutools.parse_pabulib(str(town))
    result = thiele.solve((instance, profile), rule="official")
    assert result.official.agrees
    assert result.committee[0] is instance.get_project("hall")
    assert thiele.solve((instance, profile)).official.missing == result.committee
    instance.budget_limit = 60
    assert thiele.solve((instance, profile), rule="official").funding.budget == 60


def test_amounts_that_no_decimal_holds(town):
    instance, profile = pabutools.parse_pabulib(str(town))
    instance.budget_limit = Fraction(200, 3)
    instance.get_project("trees").cost = Fraction(100, 3)
    funding = thiele.solve((instance, profile), rule="greedy").funding
    assert (funding.budget, funding.spent) == (Fraction(200, 3), Fraction(317, 6))


@pytest.mark.parametrize("kind", ["ordinal", "cumulative"])
def test_ranks_and_points_count_as_in_the_file(kind, tmp_path):
    votes = "voter_id;vote\n1;trees,bench,hall\n2;trees,bench,hall\n3;hall\n"
    if kind == "cumulative":
        votes = "voter_id;vote;points\n1;trees,hall;9,1\n2;hall;2\n3;hall,bench;1,1\n"
    path = tmp_path / "town.pb"
    path.write_text(TOWN.replace("approval", kind).split("voter_id")[0] + votes)
    for ballots in (path, pabutools.parse_pabulib(str(path))):
        assert thiele.solve(ballots, rule="greedy").committee == ["trees", "bench"]


def test_limits_on_money_name_projects_by_their_ids():
    groups = [{"members": {0, 1}, "budget": Fraction(5, 2)}]
    result = thiele.solve([{0, 1, 2}, {0}], costs=[2, 1, 1], budget=9, groups=groups)
    assert result.committee == [0, 2]


def test_a_poll_takes_its_costs_from_a_dict_or_a_sheet(tmp_path):
    poll, sheet = tmp_path / "poll.txt", tmp_path / "costs.csv"
    poll.write_text("".join(", ".join(ballot) + "\n" for ballot in BALLOTS))
    sheet.write_text("Project,Cost\nhall,100\ntrees,40\nbench,19.50\n")
    for costs in (COSTS, sheet):
        assert thiele.solve(poll, costs=costs, budget=100).funding.spent == Fraction(119, 2)


def test_a_missing_cost_is_named():
    with pytest.raises(thiele.ThieleError, match="bench"):
        thiele.solve(BALLOTS, costs={"hall": 100, "trees": 40}, budget=100)


def test_a_parsed_profile_asks_for_its_instance(town):
    _, profile = pabutools.parse_pabulib(str(town))
    with pytest.raises(thiele.ThieleError, match=r"give the pair \(instance, profile\)"):
        thiele.solve(profile)
    assert thiele.solve(profile, budget=100).funding.spent == Fraction(119, 2)
