"""10,000 small elections, asked one at a time from Python, against the same as a batch of files.

    python3 -B bench/experiments/pipe.py

Both times run from starting the process to having every result in Python. Writing the files is
not timed. Each is the best of three.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "examples"))

from thiele_client import Thiele

COMMAND = ["deno", "run", "-q", "--allow-read", "--allow-write", "--ignore-env", f"{ROOT}/cli.ts"]
COUNT = 10_000


def output_of(*args):
    return subprocess.run([*COMMAND, *args], stdout=subprocess.PIPE, check=True).stdout


def as_a_batch(folder):
    return [json.loads(line)["score"] for line in output_of("solve", folder, "--json").splitlines()]


def on_a_pipe(elections):
    with Thiele(COMMAND) as thiele:
        return [thiele.solve(election)["score"] for election in elections]


def timed(run, argument):
    start = time.perf_counter()
    scores = run(argument)
    return time.perf_counter() - start, scores


for voters, candidates, k in [(20, 8, 3), (50, 15, 5)]:
    shape = f"impartial -n {voters} -m {candidates} -k {k} --count {COUNT}".split()
    lines = output_of("generate", *shape).splitlines()
    elections = [json.loads(line) for line in lines]
    with tempfile.TemporaryDirectory() as folder:
        for number, line in enumerate(lines):
            Path(folder, f"{number:05}.json").write_bytes(line)
        runs = [(timed(as_a_batch, folder), timed(on_a_pipe, elections)) for _ in range(3)]
    (batch, expected), (pipe, found) = (min(each) for each in zip(*runs, strict=True))
    assert found == expected and len(found) == COUNT
    print(
        f"{voters} voters, {candidates} candidates, k = {k}: "
        f"batch {batch:.2f} s, pipe {pipe:.2f} s, ratio {pipe / batch:.2f}"
    )
