"""What a clipper returns. Every time is an aware datetime in UTC, to the microsecond."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _display

Samples = NDArray[np.float32]

_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)


def time_of(microseconds: int) -> datetime:
    return _EPOCH + timedelta(microseconds=microseconds)


@dataclass(frozen=True)
class Interval:
    """The time from `start` up to, but without, `end`."""

    start: datetime
    end: datetime

    @property
    def seconds(self) -> float:
        return (self.end - self.start).total_seconds()


@dataclass(frozen=True)
class Gap(Interval):
    """Time without audio. `reason` is spelled as in sidecars, such as "segment_missing"."""

    reason: str

    @staticmethod
    def _from_reply(fields: dict[str, Any]) -> Gap:
        return Gap(time_of(fields["start"]), time_of(fields["end"]), fields["reason"])

    def __str__(self) -> str:
        return f"{self.start.isoformat()} to {self.end.isoformat()} ({self.reason})"


def gaps_of(fields: dict[str, Any]) -> list[Gap]:
    return [Gap._from_reply(gap) for gap in fields.get("gaps", ())]


@dataclass(frozen=True, eq=False, repr=False)
class Audio:
    """Samples and their time. A notebook shows them as a player above a spectrogram.

    `samples` is float32 with full scale at 1: (frames,) for mono, (frames, 2) for stereo. It is zero within `gaps`,
    and in the last `padded_frames` if the recording ended under 100 ms early. `confirmed` says whether the timestamps
    inside the segments confirmed or set the time of all the audio.
    """

    samples: Samples
    rate: int
    feed: str
    start: datetime
    gaps: list[Gap]
    padded_frames: int = 0
    confirmed: bool = False

    @property
    def seconds(self) -> float:
        return len(self.samples) / self.rate

    @property
    def end(self) -> datetime:
        return self.start + timedelta(seconds=self.seconds)

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.samples, dtype) if copy else np.asarray(self.samples, dtype)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._caption()}>"

    def _repr_html_(self) -> str:
        gaps = [((gap.start - self.start).total_seconds(), gap.seconds) for gap in self.gaps]
        return _display.to_html(self.samples, self.rate, gaps, self._caption())

    def _caption(self) -> str:
        layout = "mono" if self.samples.ndim == 1 else "stereo"
        gaps = {0: "", 1: ", 1 gap"}.get(len(self.gaps), f", {len(self.gaps)} gaps")
        return f"{self.feed}, {self.start.isoformat()}, {self.seconds:g} s, {self.rate} Hz, {layout}{gaps}"


@dataclass(frozen=True, eq=False)
class Batch:
    """Windows of one length: `samples[i]` began at `starts[i]`.

    `samples` is (n, frames), or (n, frames, 2) for stereo. `gaps` are those passed since the batch before.
    """

    samples: Samples = field(repr=False)
    rate: int
    starts: list[datetime]
    gaps: list[Gap]

    def __len__(self) -> int:
        return len(self.starts)


@dataclass(frozen=True)
class Clip:
    """A stored WAV file. It can be passed wherever a path can. `metadata` is its sidecar."""

    path: Path
    sidecar_path: Path
    reused: bool
    gaps: list[Gap]
    metadata: dict[str, Any] = field(repr=False)

    def __fspath__(self) -> str:
        return str(self.path)


@dataclass(frozen=True)
class Coverage:
    """The `intervals` of a period that have audio: `seconds` in all, or `fraction` of the period."""

    intervals: list[Interval]
    seconds: float
    fraction: float
