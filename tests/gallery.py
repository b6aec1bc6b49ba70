#!/usr/bin/env python3
"""Draws views of every kind side by side, for judging the figure by eye.

usage: tests/gallery.py [FOLDER [OPTION…]]     (default build/gallery; options go to `coterie-cli view`)
"""

import itertools
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("COTERIE_TEST_DATA", ROOT / "../shared")) / "data"
CLI = os.environ.get("COTERIE_CLI", ROOT / "build/app/cli/coterie-cli")

Arguments = list[str | Path]


def tables(folder: Path, name: str, credit: str) -> Arguments:
    return [folder / f"{name}-edges.csv", "--vertices", folder / f"{name}-vertices.csv", "--credit", credit]


def made_up(folder: Path, name: str, pairs: list[tuple[int, int]]) -> Arguments:
    path = folder / f"{name}.txt"
    path.write_text("".join(f"{a} {b}\n" for a, b in pairs))
    return [path, "0"]


def views(folder: Path) -> dict[str, Arguments]:
    pages = tables(DATA, "pages", "Data: MUSAE (Rozemberczki, Allen and Sarkar)")
    facebook: Arguments = [DATA / "facebook.txt.gz", "--credit", "Data: SNAP (McAuley and Leskovec)"]
    miserables = tables(ROOT / "data/samples", "miserables", "Data: D. E. Knuth. Descriptions are model-written.")
    return {
        "352-authors": [DATA / "dblp-conferences.bib.xz", "Jure Leskovec", "--min", "1", "--credit", "Data: dblp"],
        "666-pages": [*pages, "19743", "--depth", "1", "--min", "1"],
        "4166-pages": [*pages, "19743", "--depth", "2", "--min", "3"],
        "facebook-0": [*facebook, "0"],
        "facebook-107": [*facebook, "107"],
        "miserables": [*miserables, "Valjean"],
        "thrones": [*tables(DATA, "thrones", "Data: Andrew Beveridge, CC BY-NC-SA 4.0"), "Jon-Snow"],
        "vis-author": [DATA / "vis-papers.csv", "--members", "AuthorNames-Deduped", "Kwan-Liu Ma", "--credit",
                       "Data: vispubdata.org (Isenberg et al.)"],
        "pages-by-type": [*pages, "Barack Obama", "--colour", "page_type", "--dark"],
        "miserables-by-community": [*miserables, "Marius", "--depth", "2", "--colour", "community", "--cloud"],
        "star": made_up(folder, "star", [(0, leaf) for leaf in range(1, 41)]),
        "huge-star": made_up(folder, "huge-star", [(0, leaf) for leaf in range(1, 100_001)]),
        "tree": made_up(folder, "tree", [((child - 1) // 6, child) for child in range(1, 43)]),
        "lone": made_up(folder, "lone", [(0, 0)]),
        "small-clique": made_up(folder, "small-clique", list(itertools.combinations(range(12), 2))),
        "clique": made_up(folder, "clique", list(itertools.combinations(range(600), 2))),
    }


def main() -> None:
    folder = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build/gallery"
    folder.mkdir(parents=True, exist_ok=True)
    pictures = []
    for name, arguments in views(folder).items():
        if not Path(arguments[0]).exists():
            print(f"{name}: skipped, since {arguments[0]} is absent; set COTERIE_TEST_DATA")
            continue
        svg, png = folder / f"{name}.svg", folder / f"{name}.png"
        subprocess.run([CLI, "view", *arguments, *sys.argv[2:], "-o", svg], check=True, stdout=subprocess.DEVNULL)
        subprocess.run(["rsvg-convert", "--unlimited", svg, "-o", png], check=True)
        pictures.append(png)
    sheet = folder / "gallery.png"
    subprocess.run(["montage", *pictures, "-tile", "4x", "-geometry", "700x550+6+6", "-background", "gray", sheet],
                   check=True)
    print(sheet)


if __name__ == "__main__":
    main()
