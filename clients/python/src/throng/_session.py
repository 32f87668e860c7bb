"""The interpreter's one Java process and its temporary folder."""
from __future__ import annotations

import atexit
import os
import shutil
import tempfile
import threading
import weakref
from typing import Callable

from ._errors import InputError, SimulationError
from ._process import JavaProcess, Message


class _Session:
    def __init__(self) -> None:
        self.calls = threading.RLock()
        self.naming = threading.Lock()
        self.java: JavaProcess | None = None
        self.scratch = ""
        self.folders = 0

    def make_scratch(self) -> str:
        with self.naming:
            # A system may clear old temporary files away under a notebook that stays open.
            if not os.path.isdir(self.scratch):
                self.scratch = os.path.abspath(tempfile.mkdtemp(prefix="throng-"))
            return self.scratch


_current = _Session()

# A fork keeps its parent's sessions, so that nothing of theirs is finalised in it.
_inherited: list[_Session] = []


def request(message: Message, on_progress: Callable[[Message], None] = lambda progress: None) -> Message:
    """Sends a request, starting Java if need be, and returns the reply or raises its error."""
    session = _current
    with session.calls:
        scratch = session.make_scratch()
        if session.java is not None and not (session.java.is_alive() and session.java.scratch == scratch):
            session.java.kill()
            session.java = None
        if session.java is None:
            session.java = JavaProcess(scratch)
        reply = session.java.exchange({**message, "directory": os.getcwd()}, on_progress)
    if reply["type"] == "error":
        error = (InputError if reply["kind"] == "input" else SimulationError)(reply["message"])
        error.details = reply["details"]
        raise error
    return reply


class TemporaryFolder:
    """The name of a folder that is deleted with this object, or with the session."""

    def __init__(self, stem: str) -> None:
        scratch = _current.make_scratch()
        with _current.naming:
            _current.folders += 1
            self.path = os.path.join(scratch, f"{stem}-{_current.folders}")
        weakref.finalize(self, _delete, self.path, os.getpid())

    @staticmethod
    def for_call(call: Message) -> TemporaryFolder:
        """Names the folder after the model and the command, since a report calls a result by its folder."""
        model = os.path.splitext(os.path.basename(call["model"]["path"]))[0]
        return TemporaryFolder(f"{model}-{call['command']}")


def _delete(folder: str, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def _begin_anew() -> None:
    global _current
    if _current.java is not None:
        _current.java.disown()
    _inherited.append(_current)
    _current = _Session()


@atexit.register
def _end() -> None:
    if _current.java is not None:
        _current.java.close()
    shutil.rmtree(_current.scratch, ignore_errors=True)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_begin_anew)
