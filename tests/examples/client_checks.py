"""Checks examples/thiele_client.py. The arguments are the command that starts thiele."""

import sys
import unittest
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
sys.path.insert(0, str(EXAMPLES))

from thiele_client import Thiele, ThieleError

COMMAND = sys.argv[1:]
TINY = {
    "candidates": ["a", "b", "é"],
    "ballots": [["a", "b"], ["a", "b"], ["a", "b"], ["é"], ["é"]],
}


def profile_of(names, voters):
    """An abcvoting profile where that is installed, and otherwise one of the same shape."""
    try:
        from abcvoting.preferences import Profile, Voter
    except ImportError:
        listed = type("Profile", (list,), {"cand_names": names})
        return listed(SimpleNamespace(approved=set(ids), weight=weight) for ids, weight in voters)
    profile = Profile(len(names), cand_names=names)
    profile.add_voters([Voter(ids, weight=weight) for ids, weight in voters])
    return profile


class ClientTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.thiele = Thiele(COMMAND)
        cls.addClassCleanup(cls.thiele.close)

    def test_solves_a_dict_and_a_file(self):
        result = self.thiele.solve(TINY, k=2, tie_order=["b"])
        self.assertEqual((result.committee, result.score), (["b", "é"], 5))
        result = self.thiele.solve(EXAMPLES / "book_club.csv", k=3)
        self.assertEqual((result.score, result.status), (Fraction(37, 2), "exact"))

    def test_takes_a_profile_with_its_numbers_and_weights(self):
        voters = [([0], Fraction(1, 3)), ([1], 0.1), ([1], 0.2), ([2], 1)]
        profile = profile_of(["x", "y", "z"], voters)
        result = self.thiele.solve(profile, k=2, exclude={2})
        self.assertEqual((result.indices, result["names"]), ({0, 1}, ["x", "y"]))
        self.assertEqual(result.score, Fraction(1, 3) + Fraction(3, 10))
        self.assertFalse(self.thiele.check(profile, result.indices, axioms=["core"]).holds("core"))

    def test_compares(self):
        results = self.thiele.compare(TINY, k=range(1, 3), rules=["av", "cc"])
        self.assertEqual([each["coverage"] for each in results], ["3/5", "3/5", "3/5", "1"])

    def test_a_refusal_or_a_stop_spoils_nothing_else(self):
        with self.assertRaisesRegex(ThieleError, "k is 9"):
            self.thiele.solve(TINY, k=9)
        stopped = self.thiele.solve(TINY, k=2, algorithm="brute-force", time_limit=0)
        self.assertEqual(stopped.status, "stopped")
        self.assertEqual(self.thiele.solve(TINY, k=2).status, "exact")

    def test_says_when_there_is_no_process(self):
        with self.assertRaisesRegex(ThieleError, "not installed"):
            Thiele(["no-such-thiele"])
        with Thiele([sys.executable, "-c", "exit(5)"]) as ended:
            with self.assertRaisesRegex(ThieleError, "status 5"):
                ended.solve(TINY, k=2)


unittest.main(argv=sys.argv[:1])
