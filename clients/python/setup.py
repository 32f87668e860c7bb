"""Puts Throng's jars into the package. Everything else is declared in pyproject.toml."""
import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
BUNDLE = HERE.parent / "bundle"
JARS = HERE / "src" / "throng" / "jars"

if BUNDLE.is_file():
    # An earlier build's jars may have other names, and would be packed too.
    shutil.rmtree(HERE / "build", ignore_errors=True)
    if subprocess.run(["sh", str(BUNDLE), str(JARS)]).returncode != 0:
        raise SystemExit("Throng's jars could not be built. That needs a JDK and Maven; a wheel needs neither.")
elif not (JARS / "throng.jar").is_file():
    raise SystemExit("Throng's jars are missing. Install from clients/python in a whole clone, or from a wheel.")

setup()
