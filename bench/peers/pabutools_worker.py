"""Counts Pabulib files with pabutools: a JSON request a line in, a JSON answer a line out.

Reading is not timed. The rules keep pabutools' own settings, which count in exact fractions.
"""

import functools
import json
import platform
import signal
import sys
import time
from importlib.metadata import version

from pabutools import rules
from pabutools.election import Cost_Sat, parse_pabulib
from pabutools.rules.mes.mes_rule import method_of_equal_shares_scheme
from pabutools.tiebreaking import lexico_tie_breaking

TIME_LIMIT = float(sys.argv[1])


def add1(instance, profile):
    # The usual entry point starts from the exact share, and the cities from a whole amount.
    return method_of_equal_shares_scheme(
        instance,
        profile,
        profile.as_sat_profile(Cost_Sat),
        instance.budget_limit // profile.num_ballots(),
        rules.BudgetAllocation(),
        lexico_tie_breaking,
        voter_budget_increment=1,
        binary_sat=True,
    )


RULES = {
    "greedy": functools.partial(rules.greedy_utilitarian_welfare, sat_class=Cost_Sat),
    "equal-shares": functools.partial(rules.method_of_equal_shares, sat_class=Cost_Sat),
    "add1": add1,
    "seqphragmen": rules.sequential_phragmen,
}

read = functools.lru_cache(maxsize=1)(parse_pabulib)


def interrupt(*_):
    raise TimeoutError


def answer(path, rule, merges):
    instance, profile = read(path)
    signal.setitimer(signal.ITIMER_REAL, TIME_LIMIT)
    start = time.process_time()
    try:
        funded = RULES[rule](instance, profile.as_multiprofile() if merges else profile)
    except TimeoutError:
        return {"seconds": time.process_time() - start}
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    return {"seconds": time.process_time() - start, "funded": [each.name for each in funded]}


def main():
    signal.signal(signal.SIGALRM, interrupt)
    versions = {"python": platform.python_version(), "pabutools": version("pabutools")}
    print(json.dumps(versions), flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(**json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
