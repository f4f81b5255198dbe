"""One question about an election, and what is kept of it for a later one."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Mapping
from typing import Any, NamedTuple

from ._ballots import source_of
from ._errors import ThieleError, ThieleWarning
from ._process import ask
from ._record import Record
from ._wire import Ids, answer_of, fields_of, plain_options


class Election(NamedTuple):
    """An election as it is sent. Changes to the caller's own objects do not reach it."""

    #: The request's fields that hold it, as JSON.
    fields: str
    ids: Ids
    #: The folder from which relative paths start.
    folder: str | None = None
    #: The size and time of change of each file that it is read from, by its full path.
    stamps: Mapping[str, tuple[int, int] | None] = {}

    def ask(self, command: str, options: Mapping[str, Any], **more: Any) -> tuple[Record, Origin]:
        """`more` holds fields that are plain JSON already."""
        head, plain = {"command": command, **more}, plain_options(options, self.ids)
        parts = ['"marked":true', fields_of(head), self.fields, fields_of(plain)]
        line = ask(f"{{{','.join(filter(None, parts))}}}\n".encode(), self.folder)
        return answer_of(line, self.ids), Origin(self, head | plain, line)

    def expect_unchanged(self) -> None:
        for path, stamp in self.stamps.items():
            if stamp != _stamp_of(path):
                raise ThieleError(f"{path} has changed since it was counted")


class Origin(NamedTuple):
    """Where a result came from, so that it can be reported or proved without another count."""

    election: Election
    #: The command and its options, as they were sent.
    request: dict[str, Any]
    answer: bytes
    #: Its place among the results of a comparison.
    row: int | None = None

    def ask_again(self, command: str, options: dict[str, Any]) -> Record:
        self.election.expect_unchanged()
        result = json.loads(self.answer)
        if self.row is not None:
            result = result["results"][self.row]
        return self.election.ask(command, options, of=self.request, result=result)[0]


def election_of(ballots: Any, options: dict[str, Any]) -> Election:
    """Removes from `options` those that describe the election, and those that are None."""
    for name in [name for name, value in options.items() if value is None]:
        del options[name]
    fields, ids = source_of(ballots, options)
    if "election" in fields:
        return Election(fields_of(fields), ids)
    try:
        folder = os.getcwd()
    except FileNotFoundError:
        folder = None
    files = fields.get("file", [])
    # Any option may name a second file, as `costs` does.
    named = [*(files if isinstance(files, list) else [files]), *options.values()]
    paths = [os.path.join(folder or "", p) for p in named if isinstance(p, (str, os.PathLike))]
    stamps = {path: _stamp_of(path) for path in paths if os.path.isfile(path)}
    return Election(fields_of(fields), ids, folder, stamps)


def pass_on_warnings(answer: Record) -> None:
    """Call it from a public function, so that a warning points at that function's caller."""
    for warning in answer.get("source", {}).get("warnings", ()):
        place = f"{answer['file']}: " if isinstance(answer.get("file"), str) else ""
        warnings.warn(place + warning, ThieleWarning, stacklevel=3)


def _stamp_of(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns
