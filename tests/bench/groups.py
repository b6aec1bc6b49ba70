#!/usr/bin/env python3
"""Compares the closest-group methods on seeded questions, and prints a Markdown table.

Graphs come from $COTERIE_TEST_DATA, by default ../shared.
"""

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("COTERIE_TEST_DATA", ROOT / "../shared"))
METHODS = ["auto", "exact", "icg-s", "icg-m"]
# The file, what its weights mean, and its column of members.
GRAPHS = {
    "thrones": ["thrones-edges.csv", "strength", "auto"],
    "yeast": ["yeast.txt", "probability", "auto"],
    "vis-papers": ["vis-papers.csv", "strength", "AuthorNames-Deduped"],
    "dblp": ["dblp-conferences.bib.xz", "strength", "auto"],
}
ROUNDING = 1e-9

Question = dict[str, Any]


def ask(graph: str, options: argparse.Namespace) -> list[Question]:
    file, *reading = GRAPHS[graph]
    command = [options.build / "tests/bench/groups", SHARED / "data" / file, *reading, str(options.questions),
               str(options.seconds), *options.methods]
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def excess(question: Question, method: str) -> float:
    """How far the method's weight is above the lightest that any method found, as a share of that."""
    least = min(question[other]["weight"] for other in METHODS if other in question)
    weight = question[method]["weight"]
    return 0 if weight <= least * (1 + ROUNDING) else float(weight / least - 1) if least > 0 else math.inf


def print_rows(graph: str, questions: list[Question], methods: list[str]) -> None:
    settled = [question for question in questions if any(question[method]["optimal"] for method in methods)]
    for method in methods:
        answers = [question[method] for question in questions]
        seconds = sorted(answer["seconds"] for answer in answers)
        excesses = [excess(question, method) for question in questions]
        if any(answer["optimal"] and above for answer, above in zip(answers, excesses)):
            sys.exit(f"On {graph}, {method} calls a group optimal that another method beats.")
        print(f"| {graph} | {method}",
              f"{statistics.median(answer['weight'] for answer in answers):,.2f}",
              f"{statistics.median(answer['vertices'] for answer in answers):,.0f}",
              f"{sum(answer['optimal'] for answer in answers)} of {len(answers)}",
              f"{sum(excess(question, method) == 0 for question in settled)} of {len(settled)}",
              f"{statistics.fmean(excesses):,.2%}, {max(excesses):,.1%}",
              ", ".join(f"{seconds[int(share * (len(seconds) - 1))] * 1000:.0f}" for share in (0.5, 0.95, 1)) + " |",
              sep=" | ", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", metavar="GRAPH", help=f"any of {', '.join(GRAPHS)}; default all")
    parser.add_argument("--questions", type=int, default=49, help="for each graph; 49 cover each k and query size")
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    parser.add_argument("--seconds", type=float, default=2, help="the limit for exact")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="a release build's folder")
    options = parser.parse_args()
    if unknown := set(options.graphs) - set(GRAPHS):
        parser.error(f"there is no graph {min(unknown)}")
    if options.questions < 1 or not options.seconds > 0:
        parser.error("--questions and --seconds take a number above 0")
    if not (SHARED / "data").is_dir():
        print(f"Skipped: {SHARED} has no graphs; set COTERIE_TEST_DATA.", file=sys.stderr)
        return

    if not (options.build / "build.ninja").exists():
        subprocess.run(["meson", "setup", options.build, ROOT], stdout=sys.stderr, check=True)
    subprocess.run(["ninja", "-C", options.build, "tests/bench/groups"], stdout=sys.stderr, check=True)
    print("| graph | method | median weight | median members | proven | least weight, where that is known "
          "| above the best found: mean, most | processor ms: median, 95%, most |\n" + "|---" * 8 + "|")
    for graph in options.graphs or GRAPHS:
        print_rows(graph, ask(graph, options), options.methods)


if __name__ == "__main__":
    main()
