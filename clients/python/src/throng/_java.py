"""Finds Java, and works out the command that starts the server, as the `throng` launcher does."""
from __future__ import annotations

import os
import re
import shutil
import subprocess
from pathlib import Path

from ._errors import JavaError

JARS = Path(__file__).resolve().parent / "jars"

_LEAST_VERSION = 17
_ADVICE = (
    f"Install Java {_LEAST_VERSION} or later, for example with 'conda install openjdk' or"
    " 'apt install default-jre-headless', or set JAVA_HOME to one."
)


def command() -> list[str]:
    """Returns the command line, up to the server's own arguments."""
    if not (JARS / "throng.jar").is_file():
        raise JavaError(f"{JARS / 'throng.jar'} is missing. Install the package again with pip.")
    java = _find()
    own = os.environ.get("JAVA_OPTS", "").split() + os.environ.get("THRONG_OPTS", "").split()
    more = [os.path.abspath(entry) for entry in os.environ.get("THRONG_CLASSPATH", "").split(os.pathsep) if entry]
    return [
        java,
        *_flags(_version(java), own),
        *_slurm_limits(),
        *own,
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        "-cp",
        os.pathsep.join([str(JARS / "throng.jar"), *more]),
        "throng.cli.server.Server",
    ]


def environment() -> dict[str, str]:
    """Returns the server's environment. In the C locale, Java cannot read paths beyond ASCII."""
    variables = dict(os.environ)
    if (variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C") in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def _find() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java:
        return os.path.abspath(java)
    if home:
        raise JavaError(f"JAVA_HOME is {home}, which has no bin/java. Correct it, or unset it. {_ADVICE}")
    raise JavaError(f"Java was not found. {_ADVICE}")


def _version(java: str) -> int:
    try:
        answer = subprocess.run([java, "-version"], stdin=subprocess.DEVNULL, capture_output=True)
    except OSError as error:
        raise JavaError(f"{java} does not run. {_ADVICE}") from error
    found = re.search(rb' version "(?:1\.)?(\d+)', answer.stderr + answer.stdout)
    if not found:
        raise JavaError(f"{java} does not run. {_ADVICE}")
    version = int(found[1])
    if version < _LEAST_VERSION:
        raise JavaError(f"{java} is Java {version}, which is too old. {_ADVICE}")
    return version


def _flags(version: int, own: list[str]) -> list[str]:
    given = " ".join([*own, os.environ.get("JAVA_TOOL_OPTIONS", ""), os.environ.get("JDK_JAVA_OPTIONS", "")])
    has_collector = re.search(r"-XX:\+Use\w+GC\b", given)
    options = re.findall(r"^(\d+) (\w+) (\S+)", (JARS / "jvm.options").read_text(encoding="utf-8"), re.MULTILINE)
    return [
        flag for least, group, flag in options if int(least) <= version and not (has_collector and group == "collector")
    ]


def _slurm_limits() -> list[str]:
    """Slurm often grants CPUs and memory without enforcing them, so Java cannot see them."""

    def granted(name: str) -> int:
        text = os.environ.get("SLURM_" + name, "")
        return int(text) if text.isdecimal() else 0

    cpus = granted("CPUS_PER_TASK") or granted("CPUS_ON_NODE")
    megabytes = granted("MEM_PER_NODE") or granted("MEM_PER_CPU") * max(1, cpus)
    return [f"-XX:ActiveProcessorCount={cpus}"] * (cpus > 0) + [f"-Xmx{megabytes * 7 // 10}m"] * (megabytes > 0)
