#!/usr/bin/env python3
"""Compares the strong cores of the four models at one k, and prints a Markdown table.

Graphs come from $COTERIE_TEST_DATA, by default ../shared.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("COTERIE_TEST_DATA", ROOT / "../shared")) / "data"
CLI = os.environ.get("COTERIE_CLI", ROOT / "build/app/cli/coterie-cli")
MODELS = ["core", "fami", "truss", "mutual"]
COMPARED = [("facebook.txt.gz", 15), ("facebook.txt.gz", 50), ("pages-edges.csv", 15), ("wiki-vote.txt.gz", 15),
            ("com-dblp.txt.gz", 15)]


def cell(file: str, model: str, k: int) -> str:
    result = subprocess.run([CLI, "subgraph", DATA / file, f"--{model}={k}", "--json"], capture_output=True, text=True)
    if result.returncode:
        sys.exit(result.stderr)
    subgraph = json.loads(result.stdout)
    return f"{len(subgraph['vertices']):,} ({len(subgraph['groups'])}; {subgraph['clustering']:.2f})"


def main() -> None:
    if not DATA.is_dir():
        print(f"Skipped: there is no {DATA}; set COTERIE_TEST_DATA.", file=sys.stderr)
        return
    print("| graph | k |", " | ".join(MODELS), "|\n|" + " --- |" * (2 + len(MODELS)))
    for file, k in COMPARED:
        print(f"| {file} | {k} |", " | ".join(cell(file, model, k) for model in MODELS), "|")


if __name__ == "__main__":
    main()
