"""What the functions return. Each is a `Record`, with the fields of the command's JSON."""

from __future__ import annotations

import os
from fractions import Fraction
from typing import Any, Literal, TypeVar

from ._errors import ThieleError
from ._record import Record
from ._request import Origin

Self = TypeVar("Self", bound="Reported")


class Reported:
    _origin: Origin | None = None

    def report(self, title: str | None = None) -> str:
        """The self-contained HTML page that `--report` writes."""
        if self._origin is None:
            raise ThieleError("a report is about one election; ask a row for its own")
        page: str = self._origin.ask_again("report", {"title": title}).html
        return page

    def _repr_html_(self) -> str | None:
        try:
            page = self.report().replace("&", "&amp;").replace('"', "&quot;")
        except ThieleError:
            return None  # The notebook shows the fields instead.
        # A frame keeps the page's style and the notebook's apart.
        style = "width:100%;height:40em;border:0;resize:vertical"
        return f'<iframe sandbox title="Report" style="{style}" srcdoc="{page}"></iframe>'

    def _from(self: Self, origin: Origin) -> Self:
        self._origin = origin
        return self


class Result(Reported, Record):
    """A committee, or the projects that are funded."""

    rule: str
    k: int
    status: Literal["exact", "numerical", "probable", "stopped"]
    #: The winners' ids, as they were given.
    committee: list[Any]
    names: list[str]
    score: Fraction
    upper_bound: Fraction


class Analysis(Reported, Record):
    """The structure of an election, and which algorithms apply."""

    voters: int
    candidates: int
    voter_interval: bool
    candidate_interval: bool


class Comparison(Reported, list[Result]):
    """A row for each election, size and rule, as `pandas.DataFrame` takes them."""


class Certification(Record):
    """A certificate in `text`, or the `reason` why there is none. It is true if there is one."""

    status: Literal["certified", "stopped", "refused"]
    text: str
    #: The count that it is about.
    result: Record

    def __bool__(self) -> bool:
        return self.status == "certified"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that `thiele verify` checks."""
        content = self._text().encode()
        with open(path, "wb") as file:
            file.write(content)

    def _text(self) -> str:
        if not self:
            raise ThieleError(f"there is no certificate: {self.reason}")
        return self.text


class Verification(Record):
    """What is proved, in `claim` and `statements`, or else a `reason`. It is true if valid."""

    valid: bool

    def __bool__(self) -> bool:
        return self.valid
