"""Interrupts, deaths, threads and forks. Each script runs in a Python and a session of its own."""

import json
import os
import signal
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
import thiele
from support import BOOK_CLUB
from thiele._process import RETRY_SECONDS

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it looks for processes in /proc")

PREAMBLE = """
import os, signal, sys, threading, thiele
from support import BALLOTS, endless_count, endless_election
def count(): print(thiele.solve(BALLOTS, k=2).committee, flush=True)
"""


@contextmanager
def script(text):
    with subprocess.Popen(
        [sys.executable, "-W", "error::ResourceWarning", "-c", PREAMBLE + text],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        cwd=Path(__file__).parent,
        start_new_session=True,
    ) as python:
        try:
            assert python.stdout.readline() == "[0, 3]\n"
            yield python
            wait_until(lambda: not counters(python))
        finally:
            with suppress(ProcessLookupError):
                os.killpg(python.pid, signal.SIGKILL)


def counters(python):
    """The CPU ticks of each living `thiele pipe` in the script's session, by its process id."""
    found = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            name, fields = path.read_text().rsplit(")", 1)
            state, _, _, session, *rest = fields.split()
            if int(session) == python.pid and "(deno" in name and state != "Z":
                found[int(path.parent.name)] = int(rest[7])
    return found


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def wait_for_a_long_count(python):
    [(pid, ticks)] = counters(python).items()
    wait_until(lambda: counters(python)[pid] > ticks + 30)
    return pid


def rest_of(python):
    return python.communicate("\n", timeout=60)[0]


@on_linux
@pytest.mark.parametrize("send", ["kill", "killpg"], ids=["to Python", "from a terminal"])
def test_an_interrupt_stops_the_count_and_the_next_call_works(send):
    text = "count()\ntry: endless_count()\nexcept KeyboardInterrupt: count(); input()"
    with script("signal.signal(signal.SIGINT, signal.default_int_handler)\n" + text) as python:
        pid = wait_for_a_long_count(python)
        getattr(os, send)(python.pid, signal.SIGINT)
        assert python.stdout.readline() == "[0, 3]\n"
        assert pid not in counters(python)
        assert rest_of(python) == ""


@on_linux
def test_a_process_that_died_between_calls_is_started_again():
    with script("count(); input(); count()") as python:
        os.kill(*counters(python), signal.SIGKILL)
        assert rest_of(python) == "[0, 3]\n"


@on_linux
def test_a_process_that_dies_in_a_count_fails_that_call_alone():
    text = "count()\ntry: endless_count()\nexcept thiele.ThieleError as e: print(e); count()"
    with script(f"endless_election(); {text}") as python:
        counter = wait_for_a_long_count(python)
        time.sleep(RETRY_SECONDS + 0.1)  # A process that dies sooner is simply asked again.
        os.kill(counter, signal.SIGKILL)
        assert rest_of(python) == "thiele ended with status -9 before it answered\n[0, 3]\n"


@on_linux
@pytest.mark.parametrize("work", ["input()", "endless_count()"])
def test_no_process_outlives_a_python_that_is_killed(work):
    with script(f"count(); {work}") as python:
        if work != "input()":
            wait_for_a_long_count(python)
        assert counters(python)
        python.kill()


@on_linux
def test_a_count_in_one_thread_holds_up_neither_another_nor_the_exit():
    text = "count(); threading.Thread(target=endless_count, daemon=True).start(); input(); count()"
    with script(text) as python:
        wait_for_a_long_count(python)
        assert rest_of(python) == "[0, 3]\n"


@on_linux
def test_a_fork_counts_with_processes_of_its_own():
    text = """
import multiprocessing, warnings
warnings.simplefilter("ignore", DeprecationWarning)
def winner(c): return thiele.solve([{c}], k=1)
count()
with multiprocessing.get_context("fork").Pool(2) as pool:
    print([result.committee[0] for result in pool.map(winner, range(20))] == list(range(20)))
if os.fork() == 0: sys.exit()
os.wait(); count(); input()
"""
    with script(text) as python:
        assert [python.stdout.readline() for _ in range(2)] == ["True\n", "[0, 3]\n"]
        wait_until(lambda: len(counters(python)) == 1)
        assert rest_of(python) == ""


@on_linux
def test_close_ends_the_idle_processes():
    with script("count(); thiele.close(); print(flush=True); input(); count()") as python:
        python.stdout.readline()
        assert not counters(python)
        assert rest_of(python) == "[0, 3]\n"


def test_each_thread_gets_its_own_answer():
    with ThreadPoolExecutor(8) as pool:
        winners = pool.map(lambda c: thiele.solve([{c}], k=1).committee, range(100))
        assert list(winners) == [[c] for c in range(100)]


def test_the_command_has_every_part_and_downloads_nothing(tmp_path):
    def run(*arguments):
        program = Path(sysconfig.get_path("scripts"), "thiele")
        environment = {**os.environ, "DENO_DIR": str(tmp_path / "cache"), "PATH": ""}
        done = subprocess.run(
            [program, *arguments], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        return done.returncode, done.stdout

    # The files of somebody's own project, in the working folder, must play no part.
    (tmp_path / "deno.json").write_text("not JSON")
    (tmp_path / "package.json").write_text("not JSON")
    assert run("convert", BOOK_CLUB, "poll.abc.yaml")[0] == 0
    files = [BOOK_CLUB, "poll.abc.yaml"]
    status, lines = run("solve", *files, "-k", "3", "--json", "--jobs", "2", "-a", "ilp")
    assert status == 0
    assert [json.loads(line)["score"] for line in lines.splitlines()] == ["37/2"] * 2
    assert run("solve", "--no-such-flag")[0] == 2
    assert not list(tmp_path.glob("cache/npm/*")) + list(tmp_path.glob("cache/remote/*"))
