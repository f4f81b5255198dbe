"""The objects of an answer."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

#: Python refuses to print a whole number of more than 4,300 digits, and few would read 100.
MOST_BITS_SHOWN = 330


class Record(dict[str, Any]):
    """A dict whose fields are attributes too: `funding.spent` is `funding["spent"]`.

    A field that was not asked for, or does not apply, is absent.
    """

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"there is no field {name!r}, only {', '.join(self)}") from None

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={_shown(value)}" for name, value in self.items())
        return f"{type(self).__name__}({fields})"


def _shown(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_shown, value))}]"
    if isinstance(value, Fraction) and value.denominator.bit_length() > MOST_BITS_SHOWN:
        return f"<Fraction near {float(value)!r}>"
    return repr(value)
