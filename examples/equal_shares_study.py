"""Would Equal Shares have served the voters more evenly than their city's own rule?

    pip install ./python pandas matplotlib
    python examples/equal_shares_study.py FOLDER [PLOT.png]

FOLDER holds .pb files from pabulib.org. The kind of experiment is that of Faliszewski and others,
"Participatory Budgeting: Data, Tools, and Analysis" (IJCAI 2023).
"""

import argparse
import sys
from pathlib import Path

import pandas
import thiele
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

RULES = ["official", "equal-shares"]

#: Each measure's title, whether it is a share, and how it follows from a result.
MEASURES = {
    "Voters with nothing funded": (True, lambda result: result.fairness.share_with_nothing),
    "Funded projects per voter": (False, lambda result: result.fairness.projects.mean),
    "Budget on a voter's projects, on average": (
        True,
        lambda result: result.fairness.money.mean / result.funding.budget,
    ),
    "Gini coefficient of that money": (False, lambda result: result.fairness.money.gini),
}


def measure(paths: list[Path]) -> pandas.DataFrame:
    """A row for each election, and a column for each measure and rule."""
    rows = {}
    for path in paths:
        try:
            # Where voters rank projects or give them points, all that they name count as approved.
            results = thiele.compare(path, rules=RULES, top="all", uniqueness=False)
        except thiele.ThieleError as error:
            print(f"Left out: {error}", file=sys.stderr)
            continue
        rows[path.stem] = {
            (title, rule): float(value_of(result))
            for title, (_, value_of) in MEASURES.items()
            for rule, result in zip(RULES, results, strict=True)
        }
    return pandas.DataFrame.from_dict(rows, orient="index")


def plot(table: pandas.DataFrame) -> Figure:
    figure = Figure(figsize=(9, 9), layout="constrained")
    figure.suptitle(f"Equal Shares against the official rule, in {len(table)} elections")
    panels = figure.subplots(2, 2).flat
    for axes, (title, (is_share, _)) in zip(panels, MEASURES.items(), strict=True):
        official, equal_shares = (table[title, rule] for rule in RULES)
        limits = (0, 1.05 * max(official.max(), equal_shares.max()) or 1)
        axes.axline((0, 0), slope=1, color="0.7", linewidth=1, label="no change")
        axes.scatter(official, equal_shares, alpha=0.7, clip_on=False, zorder=3)
        axes.set(title=title, xlabel="Official rule", ylabel="Equal Shares", aspect=1)
        axes.set(xlim=limits, ylim=limits)
        if is_share:
            axes.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
            axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    figure.axes[0].legend(frameon=False)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="a folder of Pabulib files")
    parser.add_argument("plot", type=Path, nargs="?", default="equal_shares.png")
    arguments = parser.parse_args()

    table = measure(sorted(arguments.folder.glob("*.pb")))
    if table.empty:
        sys.exit(f"{arguments.folder} has no .pb file that can be counted by its official rule")
    print(f"Means over {len(table)} elections")
    print(table.mean().unstack().loc[list(MEASURES), RULES].round(3))
    plot(table).savefig(arguments.plot, dpi=100)
    print(f"Wrote {arguments.plot}")


if __name__ == "__main__":
    main()
