"""What a search returns, and the tables that Python can give where a command takes a manifest."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, Union, overload

from . import _arguments, _frames
from ._arguments import Location
from ._errors import InputError


@dataclass(frozen=True)
class Event:
    """A sound that `find` offers. `clipper.read(event.feed, event.start, event.end)` gives its audio."""

    feed: str
    start: datetime
    end: datetime
    label: str
    confidence: float


class Events(Sequence[Event]):
    """Events, best first. They can be given wherever `scan`, `find` or `score` takes a manifest.

    `pandas.DataFrame(events)` has a row for each.
    """

    def __init__(self, table: list[list[str]], csv: str) -> None:
        self._csv = csv
        self._events = [
            Event(feed, _time(start), _time(end), label, float(confidence))
            for feed, start, end, _, label, confidence, *_ in table[1:]
        ]

    def to_csv(self, file: Location) -> None:
        """Writes the manifest that `orcaclip find` prints."""
        Path(file).expanduser().write_bytes(self._csv.encode())

    def __len__(self) -> int:
        return len(self._events)

    @overload
    def __getitem__(self, index: int) -> Event: ...

    @overload
    def __getitem__(self, index: slice) -> list[Event]: ...

    def __getitem__(self, index: int | slice) -> Event | list[Event]:
        return self._events[index]

    def __repr__(self) -> str:
        lines = [f"{e.feed}  {e.start.isoformat()}  {e.label}  {e.confidence:.3f}" for e in self._events[:10]]
        return "\n".join([f"<Events: {len(self)}>", *lines])


Table = Union[Location, Events, _frames.DataFrame]


def is_table(value: object) -> bool:
    return isinstance(value, (str, os.PathLike, Events)) or _frames.is_frame(value)


def path_of(table: Any, spare: Path) -> str:
    """Returns a table's own path, or writes it to the spare one."""
    if isinstance(table, Events):
        table.to_csv(spare)
    elif _frames.is_frame(table):
        _frames.write(table, spare)
    elif is_table(table):
        return str(_arguments.location(table))
    else:
        raise InputError(f"Give a path, a pandas DataFrame or what find returned, not a {type(table).__name__}.")
    return str(spare)


def _time(text: str) -> datetime:
    return datetime.fromisoformat(text.replace("Z", "+00:00"))
