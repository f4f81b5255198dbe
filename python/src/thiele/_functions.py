"""The eight functions. Each passes its options on, and the process decides what they mean."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, overload

from ._ballots import Ballots, is_election
from ._errors import ThieleError
from ._pabutools import expect_seats_or_budget
from ._record import Record
from ._request import Election, Origin, election_of, pass_on_warnings
from ._results import Analysis, Certification, Comparison, Result, Verification


def solve(ballots: Ballots, **options: Any) -> Result:
    """Finds a winning committee of `k`, or the projects to fund from a `budget`.

    The options are those of `thiele solve`, with underscores: `rule`, `time_limit`, `all`,
    `tie_lot`, `include`, `groups`, `why_not` and the rest. Ballots that are not a file may have
    `candidates`, `costs` and `weights` beside them. A count that runs out of time returns with the
    status "stopped".
    """
    expect_seats_or_budget(ballots, options)
    answer, origin = election_of(ballots, options).ask("solve", options)
    pass_on_warnings(answer)
    return Result(answer)._from(origin)


def check(ballots: Ballots, committee: Iterable[Any], **options: Any) -> Result:
    """Scores a given committee, and tests it for JR, EJR+ and any other `axioms`."""
    answer, origin = election_of(ballots, options).ask("check", {"committee": committee, **options})
    pass_on_warnings(answer)
    return Result(answer)._from(origin)


def compare(elections: Ballots | Iterable[Ballots], **options: Any) -> Comparison:
    """Counts one election, or each of a list, under each of `rules` and each `k`.

    A row is the result of `solve` with its measures, the `election`'s path or position, and a
    column for each of the `axioms`.
    """
    given: Any = list(elections) if isinstance(elections, Iterator) else elections
    are_several = isinstance(given, (list, tuple)) and any(map(is_election, given[:1]))
    are_several &= not options.get("merge")
    # An iterator would be used up by the first election.
    options = {name: list(v) if isinstance(v, Iterator) else v for name, v in options.items()}
    rows = Comparison()
    for position, ballots in enumerate(given if are_several else [given]):
        own = dict(options)
        try:
            expect_seats_or_budget(ballots, own)
            answer, origin = election_of(ballots, own).ask("compare", own)
        except ThieleError as error:
            if are_several and not isinstance(ballots, (str, os.PathLike)):
                raise ThieleError(f"election {position}: {error}") from None
            raise
        pass_on_warnings(answer)
        for row, result in enumerate(answer.results):
            rows.append(
                _row_of(answer.get("file", position), result)._from(origin._replace(row=row))
            )
    return rows if are_several else rows._from(origin)


def _row_of(election: str | int, result: Record) -> Result:
    """A table wants a column for each value, so those of inner records stand beside them too."""
    row = Result(election=election, **result)
    for name, inner in result.items():
        if name == "axioms":
            row.update({key.replace("+", "_plus"): each.holds for key, each in inner.items()})
        elif isinstance(inner, Record):
            row.update({f"{name}_{key}": each for key, each in inner.items()})
    return row


def analyze(ballots: Ballots, **options: Any) -> Analysis:
    """Describes an election's structure, and which algorithms apply."""
    answer, origin = election_of(ballots, options).ask("analyze", options)
    pass_on_warnings(answer)
    return Analysis(answer)._from(origin)


def inspect(ballots: Ballots, **options: Any) -> Record:
    """Shows how ballots are read. If that is not `settled`, `questions` says what is open."""
    return election_of(ballots, options).ask("inspect", options)[0]


@overload
def generate(model: str, *, count: int, **options: Any) -> list[Record]: ...
@overload
def generate(model: str, **options: Any) -> Record: ...
def generate(model: str, **options: Any) -> Record | list[Record]:
    """Draws an election in the JSON form from a `seed`, or a list of `count` of them."""
    answer, _ = Election("", {}).ask("generate", {"model": model, **options})
    drawn: Record | list[Record] = answer.elections if "elections" in answer else answer.election
    return drawn


def certify(
    ballots: Ballots | Result, result: Result | None = None, **options: Any
) -> Certification:
    """Proves a result: `certify(result)`, or `certify(ballots, k=3)`, which counts first."""
    if isinstance(ballots, Result):
        return Certification(_origin_of(ballots).ask_again("certify", options))
    election = election_of(ballots, options)
    if result is not None:
        origin = _origin_of(result)._replace(election=election)
        return Certification(origin.ask_again("certify", options))
    answer, _ = election.ask("certify", options)
    pass_on_warnings(answer)
    return Certification(answer)


def _origin_of(result: object) -> Origin:
    if (
        isinstance(result, Result)
        and result._origin
        and result._origin.request["command"] != "check"
    ):
        return result._origin
    raise ThieleError(f"expected the result of solve, but found {result!r:.60}")


def verify(
    ballots: Ballots,
    certificate: Certification | Mapping[str, Any] | str | os.PathLike[str],
    **options: Any,
) -> Verification:
    """Checks a certificate against the ballots: what `certify` gave, its text, or its path.

    One that is forged, or was made for other ballots, is not `valid`. It raises no error.
    """
    election = election_of(ballots, options)
    answer, _ = election.ask("verify", options, certificate=_text_of(certificate))
    pass_on_warnings(answer)
    return Verification(answer)


def _text_of(certificate: Any) -> str:
    if isinstance(certificate, Certification):
        return certificate._text()
    if isinstance(certificate, Mapping):
        return json.dumps(certificate, default=str)
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        return certificate
    if not isinstance(certificate, (str, os.PathLike)):
        raise ThieleError(f"expected a certificate, but found {certificate!r:.60}")
    try:
        with open(certificate, encoding="utf-8-sig", errors="replace") as file:
            return file.read()
    except OSError as error:
        raise ThieleError(f"{certificate}: cannot read the file: {error.strerror}") from None
