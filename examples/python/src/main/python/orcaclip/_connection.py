"""A clipper's way to Java: one child for each process that uses it, started when it is needed."""

from __future__ import annotations

import os
import threading
from typing import Any

from ._bridge import CLOSED, Bridge, Call
from ._errors import InputError


class Connection:
    """Thread-safe. A pickled or forked copy keeps the settings, and starts a child of its own."""

    def __init__(self, settings: list[str], is_closed: bool = False) -> None:
        self.settings = settings
        self.is_closed = is_closed
        self._bridge: Bridge | None = None
        # One for each process, because a fork can copy a lock while another thread holds it.
        self._locks: dict[int, threading.Lock] = {}

    def __reduce__(self) -> tuple[type[Connection], tuple[list[str], bool]]:
        return Connection, (self.settings, self.is_closed)

    def __del__(self) -> None:
        if self._bridge is not None:
            self._bridge.stop()

    def call(self, operation: str, **fields: Any) -> Call:
        return Call(self.open(), operation, fields)

    def open(self) -> Bridge:
        with self._locks.setdefault(os.getpid(), threading.Lock()):
            if self.is_closed:
                raise InputError(CLOSED)
            if self._bridge is None or not self._bridge.is_usable:
                self._bridge = self._start()
            return self._bridge

    def close(self) -> None:
        with self._locks.setdefault(os.getpid(), threading.Lock()):
            self.is_closed = True
            if self._bridge is not None:
                self._bridge.close()

    def _start(self) -> Bridge:
        bridge = Bridge()
        try:
            # The settings go through the pipe, because other users can read a command line.
            with Call(bridge, "open", {"options": self.settings}) as call:
                call.take()
        except BaseException:
            bridge.close()
            raise
        return bridge
