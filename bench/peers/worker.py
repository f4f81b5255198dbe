"""Solves elections with abcvoting: a JSON request a line in, a JSON answer a line out.

Only `abcrules.compute` is timed. Each back end keeps abcvoting's own settings, but for one thread
and the time limit, which abcvoting has no options for.
"""

import json
import platform
import signal
import sys
import time
from fractions import Fraction
from importlib.metadata import version

from abcvoting import abcrules, abcrules_ortools, abcrules_pulp, scores
from abcvoting.output import ERROR, output
from abcvoting.preferences import Profile

TIME_LIMIT = float(sys.argv[1])
EXACT_IN_ROUNDS = ("standard", "gmpy2-fractions", "standard-fractions")
IN_ROUNDS = ("float-fractions", "nx-max-flow", *EXACT_IN_ROUNDS)
PURE_PYTHON = ("branch-and-bound", "brute-force", *IN_ROUNDS)
NOT_THIELE = ("monroe", "minimaxav", "lexminimaxav")

unlimited_pulp_solver = abcrules_pulp.get_solver


def limited_pulp_solver(solver_id):
    solver = unlimited_pulp_solver(solver_id)
    solver.timeLimit = TIME_LIMIT
    if solver_id == "highs":  # CBC has one thread unless it is asked for more.
        solver.threads = 1
    return solver


class LimitedCpSolver(abcrules_ortools.cp_model.CpSolver):
    def __init__(self):
        super().__init__()
        self.parameters.num_workers = 1
        self.parameters.max_time_in_seconds = TIME_LIMIT


def interrupt(*_):
    raise TimeoutError


def answer(size, seats, voters, rule, backend, limit):
    profile = Profile(size)
    profile.add_voters(voters)
    if backend in PURE_PYTHON:
        signal.setitimer(signal.ITIMER_REAL, limit)
    start = time.perf_counter()
    try:
        [committee] = abcrules.compute(rule, profile, seats, algorithm=backend, resolute=True)
    except (RuntimeError, TimeoutError):  # The back end gave up, or ran out of time.
        return {"seconds": time.perf_counter() - start}
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    seconds = time.perf_counter() - start
    # Under these rules only the committee is compared, so any score shows that the count finished.
    by_committee = backend in IN_ROUNDS or rule in NOT_THIELE
    score = scores.thiele_score("av" if by_committee else rule, profile, committee)
    return {
        "seconds": seconds,
        "score": str(Fraction(score)),
        "committee": sorted(committee),
        "exact": backend in EXACT_IN_ROUNDS,
    }


def main():
    abcrules_pulp.get_solver = limited_pulp_solver
    abcrules_ortools.cp_model.CpSolver = LimitedCpSolver
    signal.signal(signal.SIGALRM, interrupt)
    output.set_verbosity(ERROR)
    packages = ("abcvoting", "pulp", "highspy", "ortools", "gmpy2")
    versions = {name: version(name) for name in packages}
    print(json.dumps({"python": platform.python_version(), **versions}), flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(**json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
