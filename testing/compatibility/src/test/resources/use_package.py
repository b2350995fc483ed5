"""Uses each call of the orcaclip package as the release 5eeca1b documents it, and prints the results as JSON."""

import hashlib
import json
import sys
from pathlib import Path

import orcaclip

archive, out = Path(sys.argv[1]), sys.argv[2]
FEED, TEN = "orcasound_lab", "2025-09-12T10:00:00Z"


def audio(it):
    return [hashlib.sha256(it.samples.tobytes()).hexdigest(), it.samples.shape, str(it.samples.dtype), it.rate]


def error(call):
    try:
        call()
    except orcaclip.Error as raised:
        return type(raised).__name__


with orcaclip.Clipper(archive, sample_rate=16_000, channel="both", out=out, cache="") as clipper:
    read = clipper.read(FEED, TEN, seconds=2.5)
    early = clipper.read(FEED, "2025-09-12T09:59:28Z", seconds=4, gaps="silence")
    batches = list(clipper.windows(FEED, TEN, seconds=12, length=3, hop=2, batch=4))
    clip = clipper.clip(FEED, TEN, "2025-09-12T10:00:01Z")
    coverage = clipper.coverage(FEED, "2025-09-12T09:00:00Z", seconds=7200)
    rows = orcaclip.Dataset(
        manifest=archive / "sheet.csv", clipper=clipper, feed=FEED, tz="America/Los_Angeles", columns={"text": "Notes"}
    )
    with clipper.follow(FEED, TEN) as live:
        block = next(iter(live))
    print(json.dumps({
        "read": [audio(read), read.start, read.end, read.confirmed, read.padded_frames],
        "gaps": [[gap.start, gap.seconds, gap.reason] for gap in early.gaps],
        "windows": [[audio(batch), batch.starts] for batch in batches],
        "clip": [clip.path.name, clip.reused, clip.metadata["sha256"]],
        "coverage": [coverage.seconds, [[part.start, part.end] for part in coverage.intervals]],
        "rows": [len(rows), rows.skipped, [[audio(row), row.text, row.label, row.line] for row in rows[:2]]],
        "columns": rows[-1].columns,
        "follow": block.start,
        "errors": [
            error(lambda: clipper.read(FEED, "2025-09-12T09:59:28Z", seconds=4)),
            error(lambda: clipper.read(FEED, "2020-01-01T00:00:00Z", seconds=4)),
            error(lambda: clipper.read(FEED, "soon", seconds=4)),
        ],
    }, default=str))
