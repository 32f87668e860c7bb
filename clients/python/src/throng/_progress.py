"""A progress bar of one redrawn line, which terminals and notebooks both understand."""
from __future__ import annotations

import shutil
import sys

from ._process import Message

_WIDTH = 20


class ProgressBar:
    def __init__(self, wanted: bool | None) -> None:
        self._shown = wanted if wanted is not None else "ipykernel" in sys.modules or _is_terminal()
        self._drawn = 0

    def show(self, progress: Message) -> None:
        if not self._shown:
            return
        line = progress["text"]
        if "fraction" in progress:
            line = f"[{'#' * round(_WIDTH * progress['fraction']):<{_WIDTH}}] {line}"
        # A line that wraps cannot be redrawn.
        line = line[:shutil.get_terminal_size((100, 0)).columns - 1].ljust(self._drawn)
        self._drawn = len(line)
        print("\r" + line, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._drawn:
            print("\r" + " " * self._drawn + "\r", end="", file=sys.stderr, flush=True)


def _is_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()
