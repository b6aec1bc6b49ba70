"""Runs unittest cases as TAP, and gives them the programs and data under test."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ.get("COTERIE_SOURCE_DIR", "."))
BUILD = Path(os.environ.get("COTERIE_BUILD_DIR", SOURCE / "build"))
SHARED = Path(os.environ.get("COTERIE_TEST_DATA", SOURCE / "../shared"))


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.scratch = Path(folder.name)

    def shared(self, relative):
        if not (SHARED / relative).exists():
            self.skipTest(f"{relative} is absent; set COTERIE_TEST_DATA")
        return SHARED / relative

    def file(self, name, contents):
        path = self.scratch / name
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    def cli(self, *arguments, status=0, **options):
        command = [os.environ["COTERIE_CLI"], *map(str, arguments)]
        result = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=600, **options)
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertNotIn("Sanitizer", result.stderr)
        return result

    def tool(self, name, *arguments, **options):
        """All that another program prints. Skips the test where it is absent."""
        if not shutil.which(name):
            self.skipTest(f"needs {name}")
        result = subprocess.run([name, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                encoding="utf-8", timeout=600, **options)
        self.assertEqual(result.returncode, 0, result.stdout)
        return result.stdout

    def json(self, *arguments):
        return json.loads(self.cli(*arguments, "--json").stdout)


def main():
    """Runs the calling script's cases, or those that its arguments name."""
    loader, module = unittest.defaultTestLoader, sys.modules["__main__"]
    suites = loader.loadTestsFromNames(sys.argv[1:], module) if sys.argv[1:] else loader.loadTestsFromModule(module)
    cases = [case for suite in suites for case in suite]
    print(f"1..{len(cases)}")
    failed = False
    for number, case in enumerate(cases, 1):
        result = unittest.TestResult()
        case.run(result)
        for part, trace in result.failures + result.errors:
            print(part, trace, sep="\n", file=sys.stderr)
        failed |= not result.wasSuccessful()
        verdict = "ok" if result.wasSuccessful() else "not ok"
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped and result.wasSuccessful() else ""
        print(f"{verdict} {number} {case.id().removeprefix('__main__.')}{skip}", flush=True)
    sys.exit(failed)
