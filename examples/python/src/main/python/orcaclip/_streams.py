"""Turns the replies of a call into audio, batches of windows, or live blocks."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime
from typing import Any, TypeVar

import numpy as np

from ._bridge import LOG, STOPPED, Call, Reply
from ._connection import Connection
from ._errors import InputError
from ._values import Audio, Batch, Gap, Samples, gaps_of, time_of

_Item = TypeVar("_Item")
_Self = TypeVar("_Self", bound="Stream[Any]")


class Stream(Iterator[_Item]):
    """An iterator whose work stops when it is closed or dropped, or when Ctrl-C interrupts it."""

    def __init__(self, connection: Connection, call: Call, items: Iterator[_Item]) -> None:
        self._connection = connection  # Keeps Java running for a stream that outlives its clipper's variable.
        self._call = call
        self._items = items
        self._has_failed = False

    def __next__(self) -> _Item:
        if self._has_failed:
            # StopIteration would let a part pass for the whole.
            raise InputError(STOPPED)
        try:
            return next(self._items)
        except BaseException as error:
            self._has_failed = not isinstance(error, StopIteration)
            self.close()
            raise

    def close(self) -> None:
        """Stops the work. Any thread may call this."""
        self._call.cancel()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Windows(Stream[Batch]):
    """The batches of `Clipper.windows`. `gaps` lists those passed so far: all of them, once the loop has ended."""

    def __init__(self, connection: Connection, call: Call, layout: dict[str, Any], size: int) -> None:
        self.gaps: list[Gap] = []
        super().__init__(connection, call, _batches(call, layout, size, self.gaps))


def begin(call: Call) -> dict[str, Any]:
    """Takes a stream's first reply: its feed, rate and channels, or the error for a wrong argument."""
    try:
        return call.take().fields
    except BaseException:
        call.cancel()
        raise


def whole_audio(call: Call) -> Audio:
    layout = begin(call)
    samples = np.zeros(_shape(layout, layout["frames"]), np.float32)
    blocks = []
    for reply in _replies(call):
        block, offset = _frames(layout, reply), reply.fields["offset"]
        samples[offset:offset + len(block)] = block
        blocks.append(reply.fields)
    return _audio(samples, layout, layout["start"], blocks)


def live_blocks(connection: Connection, call: Call, layout: dict[str, Any]) -> Iterator[Audio]:
    try:
        for reply in _replies(call):
            yield _audio(_frames(layout, reply), layout, reply.fields["start"], [reply.fields])
    except InputError:
        # A live stream has no end of its own, so closing is the normal way to end it.
        if not (connection.is_closed or call.is_cancelled):
            raise


def _audio(samples: Samples, layout: dict[str, Any], start: int, blocks: list[dict[str, Any]]) -> Audio:
    return Audio(
        samples, layout["rate"], layout["feed"], time_of(start),
        gaps=[gap for block in blocks for gap in gaps_of(block)],
        padded_frames=sum(block["padded_frames"] for block in blocks),
        confirmed=not any(block["unconfirmed"] for block in blocks),
    )


def _batches(call: Call, layout: dict[str, Any], size: int, all_gaps: list[Gap]) -> Iterator[Batch]:
    frames = layout["frames"]
    shape = (min(size, layout["windows"]), *_shape(layout, frames))
    samples = np.empty(shape, np.float32)
    starts: list[datetime] = []
    gaps: list[Gap] = []
    for reply in _replies(call):
        for gap in gaps_of(reply.fields):
            LOG.warning("%s: skipping a gap from %s", layout["feed"], gap)
            gaps.append(gap)
            all_gaps.append(gap)
        audio = _frames(layout, reply)
        for start, offset in reply.fields.get("windows", ()):
            samples[len(starts)] = audio[offset:offset + frames]
            starts.append(time_of(start))
            if len(starts) == size:
                yield Batch(samples, layout["rate"], starts, gaps)
                samples, starts, gaps = np.empty(shape, np.float32), [], []
    if starts:
        yield Batch(samples[:len(starts)], layout["rate"], starts, gaps)


def _replies(call: Call) -> Iterator[Reply]:
    while "done" not in (reply := call.take()).fields:
        yield reply


def _shape(layout: dict[str, Any], frames: int) -> tuple[int, ...]:
    return (frames,) if layout["channels"] == 1 else (frames, layout["channels"])


def _frames(layout: dict[str, Any], reply: Reply) -> Samples:
    return reply.samples.reshape(_shape(layout, len(reply.samples) // layout["channels"]))
