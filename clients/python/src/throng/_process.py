"""One Java process, and the exchange of messages with it."""
from __future__ import annotations

import contextlib
import io
import json
import os
import subprocess
import sys
import tempfile
from typing import Any, Callable, Dict, cast

import numpy

from . import _java
from ._errors import JavaError

Message = Dict[str, Any]

_PROTOCOL = 1
_LOG_TAIL = 2000


class JavaProcess:
    """Serves one request at a time. If anything leaves a message half sent or half read, the process is killed."""

    def __init__(self, scratch: str) -> None:
        self.scratch = scratch
        command = [*_java.command(), "python", scratch]
        self._log = tempfile.TemporaryFile()
        self._in_step = True
        # Ctrl-C at a terminal must reach Python alone, which decides what to cancel.
        detached: dict[str, Any] = {"start_new_session": True}
        if sys.platform == "win32":
            detached = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        self._process = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            cwd=_java.JARS,
            env=_java.environment(),
            **detached,
        )
        self._requests = cast(io.FileIO, self._process.stdin)
        self._replies = io.BufferedReader(cast(io.FileIO, self._process.stdout))
        try:
            protocol = self._receive().get("protocol")
            if protocol != _PROTOCOL:
                raise JavaError(f"The jars speak protocol {protocol}, not {_PROTOCOL}. Install the package again.")
        except BaseException:
            self.kill()
            raise

    @property
    def pid(self) -> int:
        return self._process.pid

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def exchange(self, request: Message, on_progress: Callable[[Message], None]) -> Message:
        """Returns the reply, in which each column that was sent has its "cells"."""
        line = json.dumps(request, allow_nan=False)
        try:
            self._send(line)
            while (message := self._receive())["type"] == "progress":
                on_progress(message)
            return message
        except BaseException:
            self._cancel()
            raise

    def _cancel(self) -> None:
        """Waits for the work to stop, which may mean saving a checkpoint. A second Ctrl-C ends the wait."""
        stopped = False
        try:
            with contextlib.suppress(JavaError):
                if self._in_step:
                    self._send('{"type": "cancel"}')
                    while not stopped:
                        stopped = self._receive()["type"] == "cancelled"
        finally:
            if not stopped:
                self.kill()

    def _send(self, line: str) -> None:
        self._in_step = False
        unsent = memoryview(line.encode() + b"\n")
        try:
            while unsent:
                unsent = unsent[self._requests.write(unsent):]
        except OSError:
            raise self._ended() from None
        self._in_step = True

    def _receive(self) -> Message:
        line = b""
        # Some of the JVM's own flags make it print here.
        while not line.startswith(b'{"type"'):
            # Waiting takes nothing from the stream, so an interruption here loses nothing.
            self._replies.peek(1)
            self._in_step = False
            line = self._replies.readline()
            if not line.endswith(b"\n"):
                raise self._ended()
        message: Message = json.loads(line)
        for table in message.get("sent", []):
            for column in table["columns"]:
                column["cells"] = numpy.empty(table["rows"], "<i4" if column["type"] == "text" else "<f8")
                if self._replies.readinto(column["cells"]) < column["cells"].nbytes:
                    raise self._ended()
        self._in_step = True
        return message

    def _ended(self) -> JavaError:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self._log.seek(0)
        said = self._log.read()[-_LOG_TAIL:].decode(errors="replace").strip()
        return JavaError(
            f"Throng's Java process ended with status {self._process.returncode}. The next call starts another."
            + (f" It said:\n{said}" if said else "")
        )

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        for stream in (self._requests, self._replies, self._log):
            stream.close()

    def close(self) -> None:
        """Lets the process end by itself, as it does at the end of its input."""
        self._requests.close()

    def disown(self) -> None:
        """In a fork, lets go of the parent's pipes. Closing them could wait for a lock whose holder was not forked."""
        nothing = os.open(os.devnull, os.O_RDWR)
        for pipe in (self._process.stdin, self._process.stdout):
            if pipe is not None and not pipe.closed:
                os.dup2(nothing, pipe.fileno(), inheritable=False)
        os.close(nothing)
        # It is not this process's child, so there is nothing to wait for.
        self._process.returncode = 0
