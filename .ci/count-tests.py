"""Prints how many test cases passed, failed and were skipped, from meson's testlog.json."""

import json
import sys
from pathlib import Path

log = Path(sys.argv[1])
passed = failed = skipped = 0
for record in map(json.loads, log.read_text().splitlines() if log.exists() else []):
    lines = record.get("stdout", "").splitlines()
    skips = sum(line.startswith("ok ") and "# SKIP" in line for line in lines)
    failures = sum(line.startswith("not ok ") for line in lines)
    passed += sum(line.startswith("ok ") for line in lines) - skips
    skipped += skips
    # A program that crashes reports no failed case of its own.
    failed += max(failures, record["result"] not in ("OK", "SKIP"))
print(passed, failed, skipped)
