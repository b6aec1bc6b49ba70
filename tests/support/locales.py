"""Locales made on the spot, since a machine need not have any."""

import atexit
import functools
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path


@functools.cache
def environment(name):
    """The variables that put a program in a locale such as de_DE."""
    if not shutil.which("localedef") or not Path("/usr/share/i18n/locales", name).exists():
        raise unittest.SkipTest("needs the package locales")
    folder = tempfile.TemporaryDirectory()
    atexit.register(folder.cleanup)
    subprocess.run(["localedef", "-i", name, "-f", "UTF-8", f"{folder.name}/{name}.UTF-8"], check=True)
    return {"LOCPATH": folder.name, "LC_ALL": f"{name}.UTF-8"}
