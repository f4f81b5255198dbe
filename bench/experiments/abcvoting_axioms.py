"""Times abcvoting's checks of axioms. It reads a list of cases as JSON, and prints the results.

Only the check is timed. Its other back end, Gurobi, needs a licence and is never run.
"""

import json
import signal
import sys
import time

from abcvoting import properties
from abcvoting.output import ERROR, output
from abcvoting.preferences import Profile

TIME_LIMIT = float(sys.argv[1])
REPEAT_SECONDS = 0.02


def interrupt(*_):
    raise TimeoutError


def attempt(axiom, candidates, ballots, committee):
    profile = Profile(candidates)
    profile.add_voters(ballots)
    calls, start = 0, time.process_time()
    signal.setitimer(signal.ITIMER_PROF, TIME_LIMIT)
    try:
        while calls == 0 or time.process_time() - start < REPEAT_SECONDS:
            calls += 1
            holds = properties.check(axiom, profile, committee, algorithm="brute-force")
    except TimeoutError:
        holds = None
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return {"holds": holds, "seconds": (time.process_time() - start) / calls}


signal.signal(signal.SIGPROF, interrupt)
output.set_verbosity(ERROR)
print(json.dumps([attempt(**case) for case in json.load(sys.stdin)]))
