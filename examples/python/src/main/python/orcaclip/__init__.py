"""Exact audio from Orcasound's HLS archive, as numpy arrays.

    with orcaclip.Clipper(sample_rate=16_000) as clipper:
        audio = clipper.read("orcasound_lab", "2025-09-12T10:00:00Z", seconds=60)

The work is done by the orcaclip library, in a Java child process. The package brings its own Java.
"""

from ._clipper import Clipper
from ._dataset import Dataset, Row, RowBatch
from ._errors import ArchiveError, Error, GapError, InputError, JavaError, NoAudioError, StoreError
from ._events import Event, Events
from ._loop import ScanReport, Scores, find, score
from ._streams import Stream, Windows
from ._values import Audio, Batch, Clip, Coverage, Gap, Interval

__all__ = [
    "ArchiveError", "Audio", "Batch", "Clip", "Clipper", "Coverage", "Dataset", "Error", "Event", "Events", "Gap",
    "GapError", "InputError", "Interval", "JavaError", "NoAudioError", "Row", "RowBatch", "ScanReport", "Scores",
    "StoreError", "Stream", "Windows", "find", "score",
]
