"""A client for `thiele pipe`: one process counts any number of elections.

Copy this file next to your script. It needs Python 3.9 and nothing else.

    with Thiele() as thiele:
        election = {"candidates": ["a", "b", "c"], "ballots": [["a", "b"], ["c"]]}
        result = thiele.solve(election, k=2, rule="pav")
        print(result.committee, result.score, result.status)

An election is a dict in the JSON form, the path of a file, or an abcvoting `Profile`. Options are
those of the command line, with underscores: `time_limit=5`, `all=True`, `top=3`.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, Literal, Protocol, Union


class Profile(Protocol):
    """What is used of `abcvoting.preferences.Profile`. Its candidates get the ids "0", "1", ..."""

    cand_names: Sequence[str]

    def __iter__(self) -> Iterator[Any]: ...


Election = Union[Mapping[str, Any], str, "os.PathLike[str]", Profile]


class ThieleError(Exception):
    """A request was refused, and the client is still usable; or else the process has ended."""


@dataclass(frozen=True)
class Result:
    """A committee. `result["coverage"]` gives any field of the answer, as the JSON has it."""

    rule: str
    k: int
    status: Literal["exact", "numerical", "probable", "stopped"]
    committee: list[str]
    score: Fraction
    fields: Mapping[str, Any] = field(repr=False)

    def __getitem__(self, name: str) -> Any:
        return self.fields[name]

    @property
    def indices(self) -> set[int]:
        """The committee of a `Profile`, as abcvoting numbers it."""
        return {int(member) for member in self.committee}

    def holds(self, axiom: str) -> bool | None:
        """The verdict on an axiom that was asked about, or None if the time ran out."""
        verdict: bool | None = self.fields["axioms"][axiom]["holds"]
        return verdict


class Thiele:
    """A running `thiele pipe`. Give each thread or process one of its own."""

    def __init__(self, command: Sequence[str] = ("thiele",)) -> None:
        # On Windows the command is a .cmd file, which only `which` finds.
        program = shutil.which(command[0])
        if program is None:
            raise ThieleError(f"{command[0]} is not installed, or not on the PATH")
        self._process = subprocess.Popen(
            [program, *command[1:], "pipe"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self._requests = 0

    def solve(self, election: Election, **options: Any) -> Result:
        """Finds a winning committee. A count that runs out of time has the status "stopped"."""
        return _result(self._ask("solve", election, options))

    def check(self, election: Election, committee: Iterable[str | int], **options: Any) -> Result:
        """Scores a committee, and tests it for the `axioms` asked for."""
        return _result(self._ask("check", election, {"committee": committee, **options}))

    def compare(self, election: Election, **options: Any) -> list[Result]:
        """Counts under each of `rules` and each `k`, and measures the committees."""
        return [_result(each) for each in self._ask("compare", election, options)["results"]]

    def close(self) -> None:
        """Ends the process."""
        with suppress(OSError), self._process:
            self._process.terminate()

    def __enter__(self) -> Thiele:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _ask(self, command: str, election: Election, options: Mapping[str, Any]) -> Any:
        stdin, stdout = self._process.stdin, self._process.stdout
        assert stdin and stdout
        self._requests += 1
        request = {"id": self._requests, "command": command, **_source(election)}
        for name, value in options.items():
            first, *rest = name.split("_")
            request[first + "".join(map(str.title, rest))] = _with_ids(name, value)
        line = json.dumps(request, separators=(",", ":"), allow_nan=False, default=_plain)
        with suppress(OSError):
            stdin.write(line.encode() + b"\n")
            stdin.flush()
        for answer in map(json.loads, stdout):
            if answer["id"] not in (self._requests, None):
                continue  # It answers a call that was interrupted.
            if "error" in answer:
                raise ThieleError(answer["error"])
            return answer
        raise ThieleError(f"thiele ended with status {self._process.wait()} before it answered")


def _source(election: Election) -> dict[str, Any]:
    if isinstance(election, (str, os.PathLike)):
        return {"file": os.path.abspath(election)}
    if isinstance(election, Mapping):
        return {"election": election}
    candidates = [{"id": str(c), "name": str(name)} for c, name in enumerate(election.cand_names)]
    ballots = [
        {"approves": [str(c) for c in voter.approved], "weight": str(voter.weight)}
        for voter in election
    ]
    return {"election": {"candidates": candidates, "ballots": ballots}}


def _with_ids(name: str, value: Any) -> Any:
    """Lets a `Profile`'s candidates be given by their numbers."""
    if value is None or isinstance(value, str):
        return value
    if name == "groups":
        return [{**group, "members": _with_ids("include", group["members"])} for group in value]
    if name in ("committee", "include", "exclude", "tie_order"):
        return [str(candidate) for candidate in value]
    return value


def _plain(value: object) -> object:
    """JSON for paths, fractions, NumPy's numbers, sets and ranges."""
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, (Real, Decimal)):
        return str(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable):
        return list(value)
    raise TypeError(f"cannot send {value!r} to thiele")


def _result(answer: Mapping[str, Any]) -> Result:
    rule, k, status, committee = (answer[name] for name in ("rule", "k", "status", "committee"))
    return Result(rule, k, status, committee, Fraction(answer["score"]), answer)
