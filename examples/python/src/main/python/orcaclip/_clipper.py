"""The entry point: reads, scans, stores and follows a feed."""

from __future__ import annotations

import json
import numbers
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from . import _arguments, _loop, _streams
from ._arguments import Location, Seconds, Time
from ._connection import Connection
from ._errors import InputError
from ._events import Events, Table
from ._loop import ScanReport, Scores
from ._model import Model
from ._streams import Stream, Windows
from ._values import Audio, Clip, Coverage, Interval, gaps_of, time_of

GapPolicy = Literal["fail", "silence"]


class Clipper:
    """Turns a feed and a time into exactly that audio. Keep one for many requests: it owns a Java process.

    Threads may share a clipper. In a forked process, or once unpickled, it starts a Java process of its own.
    A time is an aware datetime or a string such as "2025-09-12T10:00:00Z".

    Args:
        archive: A folder or URL laid out like Orcasound's bucket. The default is that bucket.
        playlist: One HLS playlist, in place of an archive.
        playlist_start: When that playlist's first segment begins, if it has no dates.
        sample_rate: Resample to this rate, in Hz. The default is 48,000.
        channel: "mix" (the mean of the channels; the default), "left", "right" or "both".
        gaps: What `read` and `clip` do at a gap: "fail", or "silence" to fill in zeros and list it.
        cache: A folder that keeps downloaded segments for later runs and other processes. The default is the
            folder in ORCACLIP_CACHE, or none.
        out: The folder into which `clip` writes.
        format: How `clip` stores samples: "s16" (the default), "s24" or "f32".
        force: Whether `clip` cuts again although the folder has the clip intact.
        tz: The zone of time strings that name none, such as "America/Los_Angeles".
        headers: HTTP headers to send to the archive.

    The other arguments are the command line's options of the same names.
    """

    def __init__(
        self,
        archive: Location | None = None,
        *,
        playlist: Location | None = None,
        playlist_start: Time | None = None,
        sample_rate: int | None = None,
        channel: Literal["mix", "left", "right", "both"] | None = None,
        gaps: GapPolicy = "fail",
        cache: Location | None = None,
        cache_gb: float | None = None,
        out: Location = "out",
        format: Literal["s16", "s24", "f32"] | None = None,
        force: bool = False,
        tz: str | None = None,
        headers: Mapping[str, str] | None = None,
        clock_offset: Seconds | None = None,
        timeout: Seconds | None = None,
        max_outage: Seconds | None = None,
        threads: int | None = None,
        decoder: Literal["embedded", "process"] | None = None,
        ffmpeg: Location | None = None,
        max_clip_hours: float | None = None,
        max_playlist_mb: int | None = None,
        max_segment_mb: int | None = None,
    ) -> None:
        self._tz = tz
        self._connection = Connection(_arguments.flags(
            archive=_arguments.location(archive),
            playlist=_arguments.location(playlist),
            playlist_start=_arguments.time("playlist_start", playlist_start),
            cache=_arguments.location(cache),
            out=_arguments.location(out),
            ffmpeg=_arguments.location(ffmpeg),
            header=[f"{name}: {value}" for name, value in (headers or {}).items()],
            clock_offset=_arguments.seconds("clock_offset", clock_offset),
            timeout=_arguments.seconds("timeout", timeout),
            max_outage=_arguments.seconds("max_outage", max_outage),
            sample_rate=sample_rate, channel=channel, gaps=gaps, format=format, force=force or None, tz=tz,
            threads=threads, decoder=decoder, max_clip_hours=max_clip_hours, max_playlist_mb=max_playlist_mb,
            max_segment_mb=max_segment_mb, cache_gb=cache_gb,
        ))
        self._connection.open()

    def read(
        self, feed: str, start: Time, end: Time | None = None, *,
        seconds: Seconds | None = None, gaps: GapPolicy | None = None,
    ) -> Audio:
        """Returns exactly round(seconds x rate) frames, and writes nothing. `gaps` overrides the clipper's policy."""
        with self._connection.call("read", gaps=gaps, **_arguments.period(feed, start, end, seconds)) as call:
            return _streams.whole_audio(call)

    def windows(
        self, feed: str, start: Time, end: Time | None = None, *,
        seconds: Seconds | None = None, length: Seconds, hop: Seconds | None = None, batch: int = 64,
    ) -> Windows:
        """Streams a period of any length as batches of windows, in flat memory.

        Window k is the `length` seconds from `start + k * hop`. By default `hop` is `length`. A window that touches a
        gap or passes the end is left out. Gaps are logged, and listed in the batches and in the result's `gaps`.
        """
        if not isinstance(batch, numbers.Integral) or batch < 1:
            raise InputError(f"batch must be a whole number of windows, 1 or more, not {batch!r}.")
        call = self._connection.call(
            "windows", **_arguments.period(feed, start, end, seconds),
            length=_arguments.seconds("length", length), hop=_arguments.seconds("hop", hop),
        )
        return Windows(self._connection, call, _streams.begin(call), batch)

    def scan(
        self, model: Model | Location | None, feeds: str | Sequence[str] | None = None,
        start: Time | None = None, end: Time | None = None, *,
        to: Location, seconds: Seconds | None = None, manifest: Table | None = None,
        length: Seconds | None = None, hop: Seconds | None = None, classes: Sequence[str] | None = None,
        duty: tuple[Seconds, Seconds] | None = None, batch: int | None = None, name: str | None = None,
        **options: Any,
    ) -> ScanReport:
        """Runs a model on windows of a period, or of a manifest's rows, and keeps its results in the folder `to`.

        Run it again to resume after a failure, to extend the period, or to fill in audio that came late. Each run first
        gives the model a test sound, to check the shape of its results and that it is the folder's model.

        Args:
            model: A function of (n, frames) float32 samples at the clipper's rate. It returns scores, (n,) or
                (n, classes), or a dict with "scores", "embedding" or both, as arrays or tensors. It runs in the calling
                thread. None gives the built-in features, and a path an ONNX file.
            length: Of a window. The default is 3 s.
            hop: Between windows. The default is their length, or two thirds of it for the built-in features.
            classes: The names of the scores.
            duty: (60, 600) scans one minute in ten.
            batch: The most windows in one call of the model. The default is 16.
            name: By which the folder knows the model. The default is the function's own.
            options: Other options of `orcaclip scan`, such as `peak=0.25` or `include_dead=True`.
        """
        return _loop.scan(
            self._connection, model, name, manifest, to=_arguments.location(to), feed=feeds, start=start, end=end,
            duration=_arguments.seconds("seconds", seconds), window=_arguments.seconds("length", length), hop=hop,
            classes=classes, batch=batch,
            duty=duty and "/".join(str(_arguments.seconds("duty", part)) for part in duty), **options,
        )

    def find(self, scan: Location, **options: Any) -> Events:
        """As `orcaclip.find`. Examples that are not in the scan are read from this clipper's archive."""
        return _loop.find_with(self._connection, scan, **options)

    def score(self, labels: Table, detections: Table | Sequence[Table], **options: Any) -> Scores:
        """As `orcaclip.score`. Time without audio is looked for in this clipper's archive."""
        return _loop.score_with(self._connection, labels, detections, **options)

    def clip(
        self, feed: str, start: Time, end: Time | None = None, *,
        seconds: Seconds | None = None, gaps: GapPolicy | None = None,
    ) -> Clip:
        """Stores a WAV and its sidecar under the clipper's `out`, unless they are there already."""
        with self._connection.call("clip", gaps=gaps, **_arguments.period(feed, start, end, seconds)) as call:
            fields = call.take().fields
        paths = Path(fields["path"]), Path(fields["sidecar_path"])
        return Clip(*paths, fields["reused"], gaps_of(fields), json.loads(fields["sidecar"]))

    def coverage(self, feed: str, start: Time, end: Time | None = None, *, seconds: Seconds | None = None) -> Coverage:
        """Returns which parts of a period have audio. It reads no segments, so a damaged one counts as audio."""
        with self._connection.call("coverage", **_arguments.period(feed, start, end, seconds)) as call:
            fields = call.take().fields
        intervals = [Interval(time_of(first), time_of(last)) for first, last in fields["intervals"]]
        return Coverage(intervals, fields["seconds"], fields["fraction"])

    def follow(self, feed: str, start: Time | None = None) -> Stream[Audio]:
        """Streams a feed from `start`, or from now, in blocks of up to a segment, until it or the clipper is closed.

        It waits for late segments and crosses restarts. A gap comes as blocks of zeros that list it.
        """
        call = self._connection.call("follow", feed=feed, start=_arguments.time("start", start))
        return Stream(self._connection, call, _streams.live_blocks(self._connection, call, _streams.begin(call)))

    def close(self) -> None:
        """Ends the Java process and the open streams. Audio that was read stays valid."""
        self._connection.close()

    def __enter__(self) -> Clipper:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
