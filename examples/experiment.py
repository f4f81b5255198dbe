"""How often does each rule's committee satisfy each axiom, and how many voters does it cover?

    python3 examples/experiment.py [ELECTIONS [COMMAND...]]

COMMAND starts thiele, where it is not on the PATH: deno run -A cli.ts
"""

import random
import sys
from collections import defaultdict
from fractions import Fraction
from math import dist
from statistics import mean
from typing import Any

from thiele_client import Result, Thiele

RULES = ["av", "pav", "cc", "seqphragmen", "equal-shares"]
AXIOMS = ["jr", "ejr+", "core", "pareto", "priceability"]


def euclidean_election(seed: int) -> dict[str, Any]:
    """Everyone is a point in a square, and a voter approves the candidates who are near."""
    draw = random.Random(seed).random
    places = {f"c{c}": (draw(), draw()) for c in range(30)}
    voters = [(draw(), draw()) for _ in range(100)]
    ballots = [[c for c, place in places.items() if dist(voter, place) < 0.3] for voter in voters]
    return {"candidates": list(places), "ballots": ballots}


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    by_rule: dict[str, list[Result]] = defaultdict(list)
    with Thiele(sys.argv[2:] or ["thiele"]) as thiele:
        for seed in range(count):
            election = euclidean_election(seed)
            for result in thiele.compare(election, k=10, rules=RULES, axioms=AXIOMS):
                by_rule[result.rule].append(result)

    print("".join(f"{heading:>13}" for heading in ["rule", "coverage", *AXIOMS]))
    for rule, results in by_rule.items():
        coverage = float(mean(Fraction(result["coverage"]) for result in results))
        rates = [mean(result.holds(axiom) is True for result in results) for axiom in AXIOMS]
        print(f"{rule:>13}" + "".join(f"{share:>13.1%}" for share in [coverage, *rates]))


if __name__ == "__main__":
    main()
