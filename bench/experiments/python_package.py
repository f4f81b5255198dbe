"""The Python package: a small count, a city as Python objects, and the first call.

    python bench/experiments/python_package.py [small] [city] [first]

It needs the package, abcvoting and pabutools. Times are by the clock, since two processes share the
work, and each is the best of several runs. The cities are skipped without ../shared/data.
"""

import json
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

import thiele

CITIES = Path(__file__).resolve().parents[3] / "shared/data/pabulib"
#: In abcvoting's order of preference, after Gurobi, whose licence forbids publishing its times.
BACK_ENDS = ["pulp-highs", "branch-and-bound", "brute-force"]


def best_of(runs, work):
    """The least time in milliseconds, and what the work gave."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        outcome = work()
        times.append(1000 * (time.perf_counter() - start))
    return min(times), outcome


def small():
    for voters, candidates, k in [(20, 8, 3), (50, 15, 5)]:
        race_abcvoting(voters, candidates, k)


def race_abcvoting(voters, candidates, k, count=1000, raced=10):
    from abcvoting import abcrules, scores
    from abcvoting.preferences import Profile

    profiles = []
    for election in thiele.generate("impartial", voters=voters, candidates=candidates, count=count):
        ballots = [map(election.candidates.index, ballot) for ballot in election.ballots]
        profiles.append(Profile(candidates))
        profiles[-1].add_voters([set(ballot) for ballot in ballots])
    ours, results = best_of(5, lambda: [thiele.solve(each, k=k) for each in profiles])

    def time_of(algorithm):
        options = {"algorithm": algorithm, "resolute": True}
        some = profiles[:raced]
        ms, found = best_of(1, lambda: [abcrules.compute("pav", p, k, **options) for p in some])
        for profile, [committee], result in zip(some, found, results, strict=False):
            assert scores.thiele_score("pav", profile, committee) == result.score
        return f"{algorithm} {ms / raced:.1f} ms, {ms / raced * count / ours:.0f}×"

    print(f"PAV, {voters} voters, {candidates} candidates, k = {k}: {ours / count:.2f} ms a call")
    print(f"  abcvoting: {'; '.join(map(time_of, BACK_ENDS))}")


def city():
    for name in ("Poland_Lodz_2022.pb", "Poland_Warszawa_2026.pb"):
        if (CITIES / name).exists():
            hand_over(CITIES / name)
        else:
            print(f"{name}: skipped")


def hand_over(path):
    """AV takes next to no time, so that little but the handing over is measured."""
    import numpy
    import pandas
    from abcvoting.preferences import Profile
    from pabutools.election import parse_pabulib

    instance, profile = parse_pabulib(str(path))
    position = {project: c for c, project in enumerate(instance.project_meta)}
    numbered = [{position[project] for project in ballot} for ballot in profile]
    matrix = numpy.zeros((len(numbered), len(position)), dtype=int)
    for row, ballot in zip(matrix, numbered, strict=True):
        row[list(ballot)] = 1
    abc_profile = Profile(len(position))
    abc_profile.add_voters(numbered)
    kinds = {
        "sets": [{project.name for project in ballot} for ballot in profile],
        "matrix": matrix,
        "DataFrame": pandas.DataFrame(matrix),
        "abcvoting": abc_profile,
        "pabutools": (instance, profile),
    }
    by_path, score = best_of(7, lambda: thiele.solve(path, k=10, rule="av").score)
    ratios = []
    for kind, ballots in kinds.items():
        ms, found = best_of(7, lambda given=ballots: thiele.solve(given, k=10, rule="av").score)
        assert found == score
        ratios.append(f"{kind} {ms / by_path:.2f}×")
    print(f"{path.name}: {by_path:.0f} ms by its path; {', '.join(ratios)}")


def first():
    from thiele._process import command, environment

    election = {"candidates": ["a", "b", "c"], "ballots": [["a", "b"], ["a"], ["c"]]}
    script = (
        "import time; start = time.perf_counter(); import thiele; imported = time.perf_counter(); "
        f"thiele.solve({election}, k=2); print(imported - start, time.perf_counter() - imported)"
    )

    def output_of(*arguments):
        return subprocess.run(arguments, env=environment(), capture_output=True, check=True).stdout

    runs = [output_of(sys.executable, "-c", script).split() for _ in range(20)]
    importing, calling = (1000 * min(map(float, each)) for each in zip(*runs, strict=True))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "election.json")
        path.write_text(json.dumps(election))
        count = ["solve", path, "-k", "2", "--json"]
        bare, _ = best_of(20, lambda: output_of(*command(), *count))
        installed = Path(sysconfig.get_path("scripts"), "thiele")
        launched, _ = best_of(20, lambda: output_of(installed, *count))
    print(
        f"first call {calling:.0f} ms, after {importing:.0f} ms to import; the same count by the "
        f"command {bare:.0f} ms, or {launched:.0f} ms through pip's launcher; "
        f"{calling / bare:.2f}×, or {(importing + calling) / bare:.2f}× with the import"
    )


if __name__ == "__main__":
    for part in sys.argv[1:] or ["small", "city", "first"]:
        {"small": small, "city": city, "first": first}[part]()
