"""The field's data types as the election of a request.

They are known by their shape, so that none of their libraries is a dependency.
"""

from __future__ import annotations

import os
import struct
from binascii import b2a_base64
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain
from numbers import Integral
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple, TypeAlias

from . import _pabutools
from ._errors import ThieleError
from ._wire import Ids, in_order, plain

#: A path, a list of sets, a 0/1 matrix, a DataFrame, a dict in the JSON form, an abcvoting
#: `Profile`, or a pabutools profile, alone or as `(instance, profile)`.
Ballots: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | Iterable[Any]

_COLLECTIONS = (set, frozenset, list, tuple)


class Source(NamedTuple):
    """The fields of a request that hold its election, and the candidates as they were given."""

    fields: dict[str, Any]
    ids: Ids


def source_of(ballots: Any, options: dict[str, Any]) -> Source:
    """Takes `candidates`, `costs` and `weights` out of the options where it has used them."""
    if isinstance(ballots, (str, os.PathLike)):
        return _to_be_read({"file": os.fsdecode(ballots)}, options)
    if options.get("merge") and isinstance(ballots, Iterable):
        return _to_be_read({"file": plain(ballots, {})}, options)
    if pair := _pabutools.pair_of(ballots):
        return _from_pabutools(*pair, options)
    if hasattr(ballots, "cand_names"):
        return _from_abcvoting(ballots, options)
    if hasattr(ballots, "columns"):
        return _from_frame(ballots, options)
    if getattr(ballots, "ndim", None) == 2:
        return _from_matrix(ballots, options)
    if isinstance(ballots, Mapping):
        return _from_dict(ballots, options)
    if isinstance(ballots, Iterable) and not isinstance(ballots, bytes):
        return _from_list(list(ballots), options)
    raise ThieleError(
        "expected ballots as a path, a list of sets, a matrix, a DataFrame or a profile, "
        f"but found {ballots!r:.60}"
    )


def is_election(value: Any) -> bool:
    """Tells an election from one ballot, as the first item of a list that could hold either."""
    if isinstance(value, Mapping):
        return "ballots" in value or hasattr(value, "instance")
    if hasattr(value, "budget_limit"):
        return False  # It opens the pair (instance, profile).
    if isinstance(value, (str, os.PathLike)) or _pabutools.pair_of(value):
        return True
    if hasattr(value, "cand_names") or getattr(value, "ndim", None) == 2:
        return True
    if isinstance(value, (set, frozenset)) or not isinstance(value, Collection):
        return False
    first = next(iter(value), None)
    return isinstance(first, (*_COLLECTIONS, Mapping)) or getattr(first, "ndim", 0) == 1


def _to_be_read(fields: dict[str, Any], options: dict[str, Any], ids: Ids | None = None) -> Source:
    """A file or its text, whose reader takes the costs and the list of candidates itself."""
    costs, candidates = options.get("costs", ()), options.get("candidates", ())
    if hasattr(costs, "keys"):
        options["costs"] = [{"name": str(name), "cost": cost} for name, cost in costs.items()]
    listed = _ids_of(candidates) if isinstance(candidates, (*_COLLECTIONS, range)) else {}
    return Source(fields, ids or listed)


def _from_list(
    ballots: list[Any], options: dict[str, Any], details: Mapping[str, Any] | None = None
) -> Source:
    kinds = set(map(type, ballots))
    in_full = any(issubclass(kind, Mapping) for kind in kinds)
    approved = ballots
    if not all(issubclass(kind, _COLLECTIONS) for kind in kinds):
        approved = [_approved_by(ballot, number) for number, ballot in enumerate(ballots, 1)]
    approvals = list(chain.from_iterable(approved))
    try:
        if "candidates" not in options:
            named = set(approvals)
            _refuse_rows_of_marks(approved, named)
            costs = options.get("costs", ())
            options["candidates"] = named.union(costs.keys() if hasattr(costs, "keys") else ())
        election, ids = _election_of(options, details)
        packed = None if in_full else _packed(approved, approvals, ids.values())
    except TypeError as error:
        raise ThieleError(f"a ballot must hold the ids of candidates: {error}") from None
    if packed:
        return _with_ballots({"election": election}, ids, packed, options)

    # Ballots that say more go as JSON. So do those with a stranger, for the process to name.
    if options.pop("weights", None) is not None and in_full:
        raise ThieleError('where ballots are dicts, give each its own "weight"')
    for ballot, names in zip(ballots, approved, strict=True):
        more = {**ballot, "approves": ()} if isinstance(ballot, Mapping) else {}
        election["ballots"].append({**plain(more, ids), "approves": list(map(str, names))})
    return Source({"election": election}, ids)


def _approved_by(ballot: Any, number: int) -> list[Any]:
    approved = ballot.get("approves") if isinstance(ballot, Mapping) else ballot
    if isinstance(approved, (str, bytes)) or not isinstance(approved, Iterable):
        raise ThieleError(
            f"ballot {number}: expected a set of candidates, but found {ballot!r:.60}"
        )
    return list(approved)


def _refuse_rows_of_marks(ballots: Sequence[Collection[Any]], named: set[Any]) -> None:
    if named <= {0, 1} and any(
        len(set(ballot)) < len(ballot) or any(isinstance(mark, bool) for mark in ballot)
        for ballot in ballots
    ):
        raise ThieleError(
            "the ballots look like rows of 0 and 1, and not the candidates that each voter "
            "approves: give a numpy array, or sets of ids"
        )


def _from_dict(election: Mapping[str, Any], options: dict[str, Any]) -> Source:
    details = dict(election)
    ballots = details.pop("ballots", None)
    if isinstance(ballots, (str, Mapping)) or not isinstance(ballots, Iterable):
        return Source({"election": plain(election, {})}, {})  # The process says what is wrong.
    if "candidates" in details:
        options.setdefault("candidates", details.pop("candidates"))
    if getattr(ballots, "ndim", None) == 2:
        return _from_matrix(ballots, options, details)
    return _from_list(list(ballots), options, details)


def _from_abcvoting(profile: Any, options: dict[str, Any]) -> Source:
    voters = list(profile)
    weights = list(map(attrgetter("weight"), voters))
    if weights.count(1) < len(weights):
        options.setdefault("weights", weights)
    names = enumerate(profile.cand_names)
    options.setdefault("candidates", [{"id": c, "name": str(name)} for c, name in names])
    return _from_list(list(map(attrgetter("approved"), voters)), options)


def _from_pabutools(instance: Any, profile: Any, options: dict[str, Any]) -> Source:
    if "candidates" in options:
        raise ThieleError("the candidates of a profile are its projects; bar some with exclude")
    projects, ballots = _pabutools.projects_of(instance, profile), list(profile)
    counts = list(profile.values()) if isinstance(profile, Mapping) else None
    ids = _ids_of(projects)
    if _pabutools.vote_type(profile) != "approval":
        every = list(profile.elements()) if counts else ballots
        text = _pabutools.as_pabulib(instance, profile, projects, every)
        return _to_be_read({"text": text}, options, ids)

    # A project's own hash is slow, and its name's is not.
    packed = _packed(ballots, list(map(attrgetter("name"), chain.from_iterable(ballots))), ids)
    if packed is None:
        raise ThieleError("a ballot approves a project that the instance does not have")
    if counts:
        packed["counts"] = counts
    if getattr(instance, "meta", None):
        # Only a file has a place for the official rule and its winners.
        text = _pabutools.as_pabulib(instance, profile, projects, [])
        return _with_ballots(*_to_be_read({"text": text}, options, ids), packed, options)
    options["candidates"] = projects
    options.setdefault("costs", [project.cost for project in projects])
    budget = getattr(instance, "budget_limit", 0)
    election, _ = _election_of(options, {"budget": budget} if budget else None)
    return _with_ballots({"election": election}, ids, packed, options)


def _from_frame(frame: Any, options: dict[str, Any]) -> Source:
    """Columns of 0 and 1 are the candidates. Any other frame is read as the poll that it holds."""
    cells = frame.to_numpy()
    if cells.dtype.kind not in "biu" or cells.size > 0 and not 0 <= cells.min() <= cells.max() <= 1:
        if not (frame.isin([0, 1]) | frame.isna()).all(axis=None):
            return _to_be_read({"text": frame.to_csv(index=False)}, options, _ids_of(frame.columns))
        cells = frame.isin([1]).to_numpy(dtype=bool)
    if "candidates" in options:
        raise ThieleError("the candidates of a DataFrame are its columns; select those to count")
    options["candidates"] = list(frame.columns)
    return _from_matrix(cells, options)


def _from_matrix(
    matrix: Any, options: dict[str, Any], details: Mapping[str, Any] | None = None
) -> Source:
    from numpy import asarray, bincount  # Whoever has a matrix has numpy.

    cells = matrix.toarray() if hasattr(matrix, "toarray") else asarray(matrix)
    # It is several times as quick to find the marks in one long row as in two dimensions.
    rows, columns = divmod((cells != 0).ravel().nonzero()[0], cells.shape[1] or 1)
    for at in (cells[rows, columns] != 1).nonzero()[0][:1]:
        raise ThieleError(
            f"a matrix holds 0 and 1, a row for each voter, but row {rows[at]} has "
            f"{cells[rows[at], columns[at]]} in column {columns[at]}"
        )
    options.setdefault("candidates", cells.shape[1])
    election, ids = _election_of(options, details)
    if len(ids) != cells.shape[1]:
        raise ThieleError(f"there are {len(ids)} candidates for {cells.shape[1]} columns")
    arrays = {"sizes": bincount(rows, minlength=len(cells)), "approvals": columns}
    packed = {name: _base64(array.astype("<u4").tobytes()) for name, array in arrays.items()}
    return _with_ballots({"election": election}, ids, packed, options)


def _election_of(
    options: dict[str, Any], details: Mapping[str, Any] | None
) -> tuple[dict[str, Any], Ids]:
    """An election in the JSON form, still without ballots."""
    given = options.pop("candidates")
    if isinstance(given, Integral):
        given = range(given)
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise ThieleError(f"candidates must be a list or a number, but found {given!r:.60}")
    given = in_order(given) if isinstance(given, (set, frozenset)) else list(given)
    ids = _ids_of(each.get("id") if isinstance(each, dict) else each for each in given)
    candidates = [
        {**plain(each, {}), "id": text} if isinstance(each, dict) else {"id": text}
        for text, each in zip(ids, given, strict=True)
    ]
    if (costs := options.pop("costs", None)) is not None:
        for candidate, cost in zip(candidates, _costs_in_order(costs, ids), strict=True):
            if cost is not None:
                candidate["cost"] = plain(cost, {})
    return {**plain(details or {}, {}), "candidates": candidates, "ballots": []}, ids


def _costs_in_order(costs: Any, ids: Ids) -> list[Any]:
    if hasattr(costs, "keys"):
        by_id = {str(candidate): cost for candidate, cost in costs.items()}
        if strangers := by_id.keys() - ids.keys():
            raise ThieleError(f'costs: unknown candidate "{min(strangers)}"')
        return list(map(by_id.get, ids))
    if isinstance(costs, str) or not isinstance(costs, Collection) or len(costs) != len(ids):
        raise ThieleError(f"costs must be a dict by candidate, or a list of {len(ids)} amounts")
    return list(costs)


def _ids_of(candidates: Iterable[Any]) -> dict[str, Any]:
    ids: dict[str, Any] = {}
    for candidate in candidates:
        if (text := str(candidate)) in ids:
            raise ThieleError(f'candidate "{text}" is listed twice: {ids[text]!r}, {candidate!r}')
        ids[text] = candidate
    return ids


def _packed(
    ballots: Sequence[Collection[Any]], approvals: list[Any], candidates: Iterable[Any]
) -> dict[str, Any] | None:
    """None if a ballot names someone else. No loop runs in Python, as a city's would be slow."""
    position = {candidate: c for c, candidate in enumerate(candidates)}
    try:
        # `itemgetter` is the quickest way to look up many keys, but it gives one key no tuple.
        many = len(approvals) > 1
        found = itemgetter(*approvals)(position) if many else [position[c] for c in approvals]
    except KeyError:
        return None
    lists = {"sizes": list(map(len, ballots)), "approvals": found}
    return {name: _base64(struct.pack(f"<{len(each)}I", *each)) for name, each in lists.items()}


def _with_ballots(
    fields: dict[str, Any], ids: Ids, packed: dict[str, Any], options: dict[str, Any]
) -> Source:
    if (weights := options.pop("weights", None)) is not None:
        packed["weights"] = plain(weights, {})
    return Source({**fields, "packedBallots": packed}, ids)


def _base64(content: bytes) -> str:
    return b2a_base64(content, newline=False).decode()
