"""Exact winners of committee elections and participatory budgets.

    >>> import thiele
    >>> result = thiele.solve([{0, 1}, {0}, {2}], k=2, rule="pav")
    >>> result.committee, result.score
    ([0, 2], Fraction(3, 1))

Ballots are a path, a list of sets, a 0/1 matrix, a DataFrame, a dict in the JSON form, or the
objects of abcvoting or pabutools. Options are those of the command line, with underscores.
"""

from ._ballots import Ballots
from ._errors import ThieleError, ThieleWarning
from ._functions import analyze, certify, check, compare, generate, inspect, solve, verify
from ._process import close
from ._record import Record
from ._results import Analysis, Certification, Comparison, Result, Verification

__all__ = [
    "Analysis",
    "Ballots",
    "Certification",
    "Comparison",
    "Record",
    "Result",
    "ThieleError",
    "ThieleWarning",
    "Verification",
    "analyze",
    "certify",
    "check",
    "close",
    "compare",
    "generate",
    "inspect",
    "solve",
    "verify",
]
