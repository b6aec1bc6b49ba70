#!/usr/bin/env python3
"""Shows how the time and memory of reading dblp XML grow, on made-up files in dblp's proportions.

Usage: dblp-scaling.py COTERIE_CLI [RECORDS…]
"""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

RUNS = 3
SYLLABLES = "an be ch da el fo gu hi jo ka li mo nu pe qi ra su ti vo wa &ouml; &eacute;".split()


def word(number: int) -> str:
    letters = SYLLABLES[number % 20]
    while number := number // len(SYLLABLES):
        letters += SYLLABLES[number % len(SYLLABLES)]
    return letters


def name(number: int) -> str:
    return f"{word(number % 997).capitalize()} {word(number).capitalize()} {number % 220:04}"


def write_file(path: Path, records: int) -> None:
    """There is an author for every two records; each writes mostly with those numbered nearby."""
    generator = random.Random(1)
    words = [word(number) for number in range(400, 20000)]
    with open(path, "w", encoding="latin-1") as stream:
        stream.write('<?xml version="1.0" encoding="ISO-8859-1"?>\n<!DOCTYPE dblp SYSTEM "dblp.dtd">\n<dblp>\n')
        for record in range(records):
            first = generator.randrange(records // 2)
            others = (first + int(generator.expovariate(0.02)) for _ in range(generator.randrange(6)))
            authors = "".join(f"<author>{name(author)}</author>\n" for author in (first, *others))
            key = f"conf/made-up/Paper{record:08}"
            stream.write(
                f'<inproceedings mdate="2020-01-01" key="{key}">\n{authors}'
                f"<title>{' '.join(generator.choices(words, k=9))}.</title>\n"
                f"<pages>1-10</pages>\n<year>2020</year>\n<booktitle>Made Up</booktitle>\n"
                f"<ee>https://example.org/10.0000/{key}</ee>\n<crossref>conf/made-up/2020</crossref>\n"
                f'<ee type="oa">https://example.org/open/{key}.pdf</ee>\n'
                f"<url>db/conf/made-up/2020.html#{record}</url>\n</inproceedings>\n"
            )
        stream.write("</dblp>\n")


def measure(cli: str, path: Path) -> tuple[float, float]:
    """Processor seconds and peak megabytes of reading the file and finding its core numbers."""
    process = subprocess.Popen([cli, "numbers", path, "--measure", "core"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{cli} failed on {path}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print("| records | file, MB | seconds | peak memory, MB | µs a record | bytes a record |\n" + "|--:" * 6 + "|")
    for records in [int(count) for count in sys.argv[2:]] or [87_500, 175_000, 350_000, 700_000]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "dblp.xml"
            write_file(path, records)
            seconds, memory = min(measure(sys.argv[1], path) for _ in range(RUNS))
            print(
                f"| {records:,} | {path.stat().st_size / 1e6:.0f} | {seconds:.2f} | {memory:.0f} "
                f"| {seconds / records * 1e6:.1f} | {memory / records * 1e6:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
