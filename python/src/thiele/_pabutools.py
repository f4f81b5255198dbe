"""The objects of pabutools, written as the Pabulib file that they stand for."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

from ._errors import ThieleError
from ._wire import in_order

#: Totals that the file states, and that need not hold for a profile that has been changed.
TOTALS = ("num_votes", "num_projects")


def pair_of(ballots: Any) -> tuple[Any, Any] | None:
    """The instance and the profile, if these are the objects of pabutools."""
    if isinstance(ballots, (tuple, list)) and len(ballots) == 2:
        if hasattr(ballots[0], "budget_limit"):
            return ballots[0], ballots[1]
    if hasattr(ballots, "ballot_validation"):
        return ballots.instance, ballots
    if hasattr(ballots, "budget_limit"):
        raise ThieleError("an instance holds no ballots: give the pair (instance, profile)")
    return None


def expect_seats_or_budget(ballots: Any, options: Mapping[str, Any]) -> None:
    """The process would ask for `k`, where the budget is what was most likely meant."""
    if hasattr(ballots, "ballot_validation") and not ballots.instance.budget_limit:
        if all(options.get(name) is None for name in ("k", "seats", "budget")):
            raise ThieleError(
                "the profile does not know its budget: give the pair (instance, profile), or k"
            )


def vote_type(profile: Any) -> str:
    names = " ".join(kind.__name__ for kind in type(profile).__mro__)
    kinds = {"Cumulative": "cumulative", "Cardinal": "scoring", "Ordinal": "ordinal"}
    return next((kind for word, kind in kinds.items() if word in names), "approval")


def projects_of(instance: Any, profile: Any) -> list[Any]:
    """In the order of the file, which breaks ties, and otherwise by name."""
    place = {project: i for i, project in enumerate(getattr(instance, "project_meta", ()))}
    projects = in_order(instance or set(chain.from_iterable(profile)))
    return sorted(projects, key=lambda project: place.get(project, len(place)))


def as_pabulib(instance: Any, profile: Any, projects: list[Any], ballots: Iterable[Any]) -> str:
    meta = {key: value for key, value in instance.meta.items() if key not in TOTALS}
    meta["vote_type"] = vote_type(profile)
    if instance.budget_limit:
        meta["budget"] = instance.budget_limit
    details = [instance.project_meta.get(project, {}) for project in projects]
    columns = [name for name in ("name", "selected") if any(name in each for each in details)]
    has_points = meta["vote_type"] in ("cumulative", "scoring")

    text = io.StringIO()
    rows = csv.writer(text, delimiter=";", lineterminator="\n")
    rows.writerows([["META"], ["key", "value"], *meta.items()])
    rows.writerows([["PROJECTS"], ["project_id", "cost", *columns]])
    for project, each in zip(projects, details, strict=True):
        rows.writerow([project.name, project.cost, *(each.get(name, "") for name in columns)])
    rows.writerows([["VOTES"], ["voter_id", "vote", *(["points"] if has_points else [])]])
    for voter, ballot in enumerate(ballots, 1):
        lists = (
            [ballot, ballot.values()] if has_points and isinstance(ballot, Mapping) else [ballot]
        )
        rows.writerow([voter, *(",".join(map(str, each)) for each in lists)])
    return text.getvalue()
