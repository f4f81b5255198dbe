"""Runs the manual's Python and the example, against the real abcvoting and pabutools."""

import random
import re
import runpy
import sys
from collections.abc import Iterable
from fractions import Fraction

import pytest
from abcvoting import abcrules
from support import ROOT, TOWN

FROM_ABCVOTING, FROM_PABUTOOLS = re.split(
    "^## pabutools$", (ROOT / "docs/from-abcvoting.md").read_text("utf-8"), flags=re.M
)


def run_blocks(page, capsys):
    """A comment after a `print` is what it prints."""
    names = {}
    for block in re.findall(r"```python\n(.*?)```", page, flags=re.S):
        exec(block, names)
        printed = capsys.readouterr().out.splitlines()
        if promised := re.findall(r"^print.*  # (.*)", block, flags=re.M):
            assert printed == promised
    return names


def comparable(value):
    if isinstance(value, Iterable):
        return frozenset(map(comparable, value))
    return value if hasattr(value, "cost") else Fraction(value.numerator, value.denominator)


def write_city(path, seed):
    """Popular projects cost more, so that the rules disagree."""
    draw = random.Random(seed)
    costs = [draw.randrange(300, 700) * (10 - c) for c in range(10)]
    lines = ["META", "key;value", "budget;12000", "vote_type;approval", "rule;greedy"]
    lines += ["PROJECTS", "project_id;cost", *(f"p{c};{cost}" for c, cost in enumerate(costs))]
    lines += ["VOTES", "voter_id;vote"]
    for voter in range(100):
        approved = {f"p{c}" for c in draw.choices(range(10), range(16, 6, -1), k=3)}
        lines.append(f"{voter};{','.join(sorted(approved))}")
    path.write_text("\n".join(lines))


def test_the_page_on_python(capsys):
    names = run_blocks((ROOT / "docs/python.md").read_text("utf-8"), capsys)
    assert names["table"].query("rule == 'pav'").ejr_plus.all()


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("page", [FROM_ABCVOTING, FROM_PABUTOOLS], ids=["abcvoting", "pabutools"])
def test_each_call_gives_what_the_other_library_does(page, tmp_path, monkeypatch, capsys):
    # Gurobi needs a licence, and CBC is not installed.
    usable = [each for each in abcrules.available_algorithms if not re.search("gurobi|cbc", each)]
    monkeypatch.setattr(abcrules, "available_algorithms", usable)
    monkeypatch.chdir(tmp_path)
    write_city(tmp_path / "city.pb", seed=1)
    names = run_blocks(page, capsys)
    table = page.split("### Call by call")[1].split("###")[0]
    rows = re.findall(r"^\| `(.*?)` +\| `(.*?)` +\|$", table, flags=re.M)
    assert len(rows) == table.count("\n|") - 2
    for theirs, ours in rows:
        assert comparable(eval(ours, names)) == comparable(eval(theirs, names)), ours


def test_the_study_measures_each_file_that_names_a_rule(tmp_path, monkeypatch, capsys):
    (tmp_path / "town.pb").write_text(TOWN)
    (tmp_path / "ranked.pb").write_text(TOWN.replace("approval", "ordinal"))
    (tmp_path / "unknown.pb").write_text(TOWN.replace("greedy", "unknown"))
    monkeypatch.setattr(sys, "argv", ["study", str(tmp_path), str(tmp_path / "plot.png")])
    runpy.run_path(str(ROOT / "examples/equal_shares_study.py"), run_name="__main__")
    printed, remarks = capsys.readouterr()
    assert "Means over 2 elections" in printed
    assert re.search(r"Funded projects per voter +0\.60* +0\.80*\n", printed)
    assert re.match(r"Left out: .*unknown\.pb", remarks)
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
