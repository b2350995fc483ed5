"""One Java child process, and the calls that are running in it. The Java package's Javadoc describes the messages.

Only background threads touch the pipes. Python raises KeyboardInterrupt in the main thread alone, so Ctrl-C can never
leave half a message in a pipe.
"""

from __future__ import annotations

import io
import itertools
import json
import logging
import os
import queue
import struct
import subprocess
import threading
import weakref
from collections import deque
from typing import Any, NamedTuple, cast

import numpy as np

from . import _errors, _java
from ._values import Samples

LOG = logging.getLogger("orcaclip")
CLOSED = "This clipper is closed. Make another."
STOPPED = "This stream was stopped before its end. Ask the clipper for another."

_HEADER = struct.Struct("<4sIQ")
_START_MARK = b"orca"
_END_MARK = b"clip"
_BRIDGES: weakref.WeakSet[Bridge] = weakref.WeakSet()


class Reply(NamedTuple):
    fields: dict[str, Any]
    samples: Samples


class Bridge:
    """Thread-safe. The child ends when its stdin closes, which the system sees to however Python ends."""

    def __init__(self) -> None:
        self._process = _java.start()
        self._stdin, self._stdout, self._stderr = (
            cast(io.FileIO, pipe) for pipe in (self._process.stdin, self._process.stdout, self._process.stderr)
        )
        self._ids = itertools.count()
        self._requests: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._inboxes: dict[int, queue.SimpleQueue[Reply | None]] = {}
        self._last_log_lines: deque[str] = deque(maxlen=8)
        self._has_replied = False
        self._failure: tuple[type[_errors.Error], str] | None = None
        _BRIDGES.add(self)
        self._threads = [
            threading.Thread(target=target, name="orcaclip", daemon=True)
            for target in (self._forward_log, self._write_requests, self._read_replies)
        ]
        for thread in self._threads:
            thread.start()

    @property
    def is_usable(self) -> bool:
        return self._failure is None

    def stop(self) -> None:
        """Tells the child to end. It takes no lock and does not wait, so a finalizer may call it."""
        self._fail(_errors.InputError, CLOSED)

    def close(self) -> None:
        """Ends the child, and waits until it has gone."""
        was_running = self.is_usable
        self.stop()
        if was_running:
            try:
                self._process.wait(timeout=5)
            except subprocess.TimeoutExpired:
                self._process.kill()
                self._process.wait()

    def _send(self, **fields: Any) -> None:
        self._requests.put(json.dumps(fields, default=str).encode() + b"\n")

    def _fail(self, kind: type[_errors.Error], message: str) -> None:
        self._failure = self._failure or (kind, message)
        self._requests.put(None)
        for inbox in self._inboxes.copy().values():
            inbox.put(None)

    def _write_requests(self) -> None:
        with self._stdin:
            try:
                for request in iter(self._requests.get, None):
                    while request:
                        request = request[self._stdin.write(request):]
            except OSError:
                pass  # The child has ended, which _read_replies reports.

    def _read_replies(self) -> None:
        with self._stdout:
            try:
                while True:
                    self._deliver(self._read_reply())
            except EOFError:
                cause = "ended"
            except (ValueError, MemoryError, OSError) as error:
                cause = f"was stopped, because its reply could not be read: {error}"
                self._process.kill()
        status = self._process.wait()
        self._threads[0].join(timeout=1)
        advice = "The next call starts a new one." if self._has_replied else _java.HOW_TO_GET_JAVA
        lines = [f"The Java process {cause} (status {status}). {advice}", *self._last_log_lines.copy()]
        self._fail(_errors.JavaError, "\n".join(lines))

    def _read_reply(self) -> Reply:
        mark, json_bytes, sample_count = _HEADER.unpack(self._fill(bytearray(_HEADER.size)))
        if mark != _START_MARK:
            raise ValueError("Java printed something else to stdout; check the options in the environment")
        fields = json.loads(self._fill(bytearray(json_bytes)))
        samples = np.empty(sample_count, np.float32)
        self._fill(samples.view(np.uint8))
        if self._fill(bytearray(len(_END_MARK))) != _END_MARK:
            raise ValueError("Java printed something else among the samples; check the options in the environment")
        return Reply(fields, samples)

    def _fill(self, buffer: Any) -> Any:
        rest = memoryview(buffer)
        while rest:
            count = self._stdout.readinto(rest)
            if not count:
                raise EOFError
            rest = rest[count:]
        return buffer

    def _deliver(self, reply: Reply) -> None:
        self._has_replied = True
        inbox = self._inboxes.get(reply.fields["id"])
        if inbox is not None:
            inbox.put(reply)

    def _forward_log(self) -> None:
        with self._stderr:
            for raw in self._stderr:
                line = raw.decode(errors="replace").rstrip()
                self._last_log_lines.append(line)
                if line.startswith("warning: "):
                    LOG.warning("%s", line.removeprefix("warning: "))
                else:
                    LOG.info("%s", line)

    def _leave_to_parent(self) -> None:
        """In a forked process: its copy of stdin would keep the child alive, and its requests would mix with others."""
        self._fail(_errors.InputError, "This stream was opened before a fork. Open it in the process that reads it.")
        self._process.returncode = 0
        for pipe in (self._stdin, self._stdout, self._stderr):
            pipe.close()


class Call:
    """One request and its replies. Java works only a little ahead of the replies that have been taken."""

    def __init__(self, bridge: Bridge, operation: str, fields: dict[str, Any]) -> None:
        self._bridge, self._id = bridge, next(bridge._ids)
        self._inbox = bridge._inboxes[self._id] = queue.SimpleQueue()
        bridge._send(id=self._id, operation=operation, **fields)

    def __enter__(self) -> Call:
        return self

    def __exit__(self, *_: object) -> None:
        self.cancel()

    def __del__(self) -> None:
        self.cancel()

    @property
    def is_cancelled(self) -> bool:
        return self._id not in self._bridge._inboxes

    def take(self) -> Reply:
        """Waits for the next reply, and raises the error that it may describe. The last one has the field "done"."""
        while True:
            if self._bridge._failure is not None:
                kind, message = self._bridge._failure
                raise kind(message)
            if self.is_cancelled:
                raise _errors.InputError(STOPPED)
            try:
                # On Windows, Ctrl-C cannot break a wait that has no time-out.
                reply = self._inbox.get(timeout=0.2)
            except queue.Empty:
                continue
            if reply is None:
                continue
            if "error" in reply.fields:
                raise _errors.from_reply(reply.fields)
            self._bridge._send(id=self._id, operation="taken")
            return reply

    def answer(self, **fields: Any) -> None:
        """Gives Java what its last reply asked for."""
        self._bridge._send(id=self._id, operation="answer", **fields)

    def cancel(self) -> None:
        """Stops the work, if any is left. It takes no lock, so a finalizer may call it."""
        if self._bridge._inboxes.pop(self._id, None) is not None:
            self._bridge._send(id=self._id, operation="cancel")


def _after_fork() -> None:
    for bridge in list(_BRIDGES):
        bridge._leave_to_parent()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
