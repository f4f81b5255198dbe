"""Python's values as the marked JSON of `thiele pipe`, and back."""

from __future__ import annotations

import json
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from ._errors import ThieleError
from ._record import Record

#: Each candidate as it was given, by the text that is its id in the process.
Ids = Mapping[str, Any]

#: The pipe's messages that name its fields, which Python spells with underscores.
_NAMES_OPTIONS = re.compile(r"^\w+ (has no option|says how to read)")

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def fields_of(fields: Mapping[str, Any]) -> str:
    """Plain fields as JSON without its braces, so that a request can be joined from parts."""
    return _encode(fields)[1:-1]


def plain_options(options: Mapping[str, Any], ids: Ids) -> dict[str, Any]:
    return {_camel_case(name): plain(value, ids) for name, value in options.items()}


def plain(value: Any, ids: Ids) -> Any:
    """What JSON can hold of a value. No digit of a number is lost."""
    if value is None or isinstance(value, (str, bool)):
        return value if type(value) is str or not isinstance(value, str) else str(value)
    if type(value) is int and value.bit_length() <= 53:
        return value
    if isinstance(value, numbers.Rational):
        # `Decimal` writes and reads any number of digits, where `str` and `int` stop at 4,300.
        top, bottom = int(value.numerator), int(value.denominator)
        if bottom == 1 and top.bit_length() <= 53:
            return top
        return {"$fraction": f"{Decimal(top)}/{Decimal(bottom)}"}
    if isinstance(value, (numbers.Real, Decimal)):
        if not math.isfinite(value):
            return None if value == math.inf else str(value)
        # A float means the decimal that it prints as.
        return plain(Fraction(value), ids) if isinstance(value, Decimal) else float(str(value))
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Record):
        return plain_options(value, ids)
    if isinstance(value, Mapping):
        return {str(key): plain(item, ids) for key, item in value.items()}
    if not isinstance(value, (list, set)) and type(ids.get(str(value))) is type(value):
        return str(value)
    if hasattr(value, "tolist"):
        return plain(value.tolist(), ids)
    if isinstance(value, (set, frozenset)):
        return [plain(item, ids) for item in in_order(value)]
    if isinstance(value, Iterable):
        return [plain(item, ids) for item in value]
    return str(value)


def in_order(unordered: Iterable[Any]) -> list[Any]:
    """A set's order changes from run to run, and the winner of a tie must not."""
    items = sorted(unordered, key=str)
    try:
        return sorted(items)
    except TypeError:
        return items


def answer_of(line: bytes, ids: Ids) -> Record:
    def revive(pairs: list[tuple[str, Any]]) -> Any:
        if len(pairs) == 1:
            mark, value = pairs[0]
            if mark == "$id":
                return ids.get(value, value)
            if mark == "$fraction":
                top, _, bottom = value.partition("/")
                return Fraction(int(Decimal(top)), int(Decimal(bottom or 1)))
            if mark == "$entries":
                return dict(value)
        return Record({_snake_case(name): value for name, value in pairs})

    answer: Record = json.loads(line, object_pairs_hook=revive)
    if "error" in answer:
        reason = answer["error"]
        raise ThieleError(_snake_case(reason) if _NAMES_OPTIONS.search(reason) else reason)
    del answer["id"]
    return answer


@lru_cache(maxsize=1024)
def _camel_case(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name)


@lru_cache(maxsize=1024)
def _snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z0-9])[A-Z]", lambda match: f"_{match[0].lower()}", name)
