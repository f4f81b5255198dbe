from functools import cache
from pathlib import Path

import thiele

ROOT = Path(__file__).resolve().parents[2]
BOOK_CLUB = ROOT / "examples" / "book_club.csv"

#: PAV with k = 2 elects 0 and 3, and scores 8.
BALLOTS = [{0, 1}, {0, 1}, {0, 2}, {0}, {0}, {3}, {3}, {3}]

#: Greedy spends it all on the hall. Equal Shares funds the trees and the bench.
TOWN = """META
key;value
description;A small town
currency;EUR
budget;100
vote_type;approval
rule;greedy
PROJECTS
project_id;cost;name;selected
hall;100;Hall;1
trees;40;Trees;0
bench;19.5;Bench;0
VOTES
voter_id;vote
1;hall
2;hall
3;hall,bench
4;trees,bench
5;trees
"""


@cache
def endless_election():
    """The search would take hours over it."""
    return thiele.generate("impartial", voters=1000, candidates=200, probability=0.2)


def endless_count():
    return thiele.solve(endless_election(), k=25)
