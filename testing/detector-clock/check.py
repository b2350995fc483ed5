"""The minute that the detector read, and the one that orcaclip cuts for its stored time, must be the same audio.

Each version of the detector reads many minutes of a healthy folder, and of one that loses capture twice. A minute's
true start comes from its first file's timestamp, by ffprobe. A few are also cut, and compared sample by sample.
"""

from __future__ import annotations

import csv
import io
import json
import random
import re
import shutil
import subprocess
import sys
from datetime import datetime
from pathlib import Path

import numpy as np
import scipy.signal
import soundfile
from detector import Detector

SCRATCH = Path(sys.argv[1])
ARCHIVE = SCRATCH / "archive"
SECONDS, RATE, MINUTES_TRIED = 1500, 48_000, 40
# The release, whether it has the mean length, and a day on which it ran.
VERSIONS = [("0.0.1", False, 1721372448), ("0.0.1", True, 1761980400), ("0.0.4", False, 1767254400)]
RECORDINGS = {"healthy": "anull", "stalled": "aselect=not(between(t\\,219.99\\,340)+between(t\\,809.99\\,835))"}


def run(*command: object, stdin: bytes = b"") -> bytes:
    return subprocess.run(list(map(str, command)), input=stdin, stdout=subprocess.PIPE, check=True).stdout


def record(name: str) -> dict[str, tuple[float, float]]:
    """Writes a folder as a node does. Returns when each file starts and ends, in seconds after the folder's epoch."""
    folder = SCRATCH / name
    folder.mkdir()
    run(
        "ffmpeg", "-v", "error", "-f", "lavfi", "-i", f"anoisesrc=d={SECONDS}:c=pink:a=0.2:seed=1:r={RATE}",
        "-af", RECORDINGS[name], "-c:a", "aac", "-aac_coder", "fast", "-aac_pns", 0, "-f", "segment",
        "-segment_time", 10, "-segment_format", "mpegts", "-segment_list", folder / "live.m3u8", folder / "live%03d.ts",
    )
    entries = re.findall(r"EXTINF:([\d.]+),\n(\S+)", (folder / "live.m3u8").read_text())
    stream = b"".join((folder / file).read_bytes() for _, file in entries)
    packets = json.loads(run(*"ffprobe -v error -show_entries packet=pts_time,pos -of json -".split(), stdin=stream))
    stamps = [(int(packet["pos"]), float(packet["pts_time"])) for packet in packets["packets"] if "pos" in packet]
    times, offset = {}, 0
    for length, file in entries:
        start = 2 + next(stamp for place, stamp in stamps if place >= offset) - stamps[0][1]
        times[file] = start, start + float(length)
        offset += (folder / file).stat().st_size
    return times


def place_minutes(minutes: list[tuple[str, list[str]]]) -> list[dict[str, str] | None]:
    """Returns orcaclip's row for each. It joins those that are one minute."""
    (SCRATCH / "rows.json").write_text(json.dumps([
        {"id": str(i), "timestamp": stored, "location": {"name": "Orcasound Lab"}, "reviewed": True, "found": "Yes"}
        for i, (stored, _) in enumerate(minutes)
    ]))
    output = run("./orcaclip", "labels", "orcahello", "--file", SCRATCH / "rows.json", "--archive", ARCHIVE)
    rows = list(csv.DictReader(io.StringIO(output.decode())))
    return [next((row for row in rows if str(i) in row["orcahello_id"].split(";")), None) for i in range(len(minutes))]


def lag_in_seconds(row: dict[str, str], folder: Path, files: list[str]) -> float:
    """How far the audio that orcaclip cuts lies from the detector's. Their start is compared, before any gap."""
    wav = run(
        "./orcaclip", "clip", "--feed", "orcasound_lab", "--start", row["start"], "--duration", 5, "--gaps", "silence",
        "--archive", ARCHIVE, "--out", SCRATCH / "clips",
    )
    ours, _ = soundfile.read(wav.decode().strip())
    stream = b"".join((folder / file).read_bytes() for file in files)
    theirs = np.frombuffer(run(*"ffmpeg -v error -i - -f f32le -".split(), stdin=stream), np.float32)[:len(ours)]
    likeness = scipy.signal.correlate(ours, theirs) / np.linalg.norm(ours) / np.linalg.norm(theirs)
    return abs(int(likeness.argmax()) + 1 - len(theirs)) / RATE if likeness.max() > 0.9 else float("inf")


def check(name: str, times: dict[str, tuple[float, float]], version: str, mean_length: bool, epoch: int) -> bool:
    folder = Path(shutil.copytree(SCRATCH / name, ARCHIVE / f"rpi_orcasound_lab/hls/{epoch}"))
    detector, chance = Detector(SCRATCH / version, mean_length), random.Random(epoch)
    ends = [end for _, end in times.values()]
    tried = [detector.read_minute(folder, ends, chance.uniform(100, SECONDS - 250)) for _ in range(MINUTES_TRIED)]
    minutes = [minute for minute in tried if minute is not None]
    right, joined, doubtful, wrong = [], 0, 0, []
    for (stored, files), row in zip(minutes, place_minutes(minutes)):
        off = datetime.fromisoformat(row["start"]).timestamp() - epoch - times[files[0]][0] if row else float("inf")
        if row and row.get("doubtful_time") == "true":
            doubtful += 1
        elif row and abs(off) < 0.03:
            right.append((row, files))
        elif row and ";" in row["orcahello_id"] and -5 < off < 0:
            joined += 1  # The row is that of a minute that began a short segment earlier.
        else:
            wrong.append(f"{stored} is {off:.2f} s from {files[0]}")
    unbroken = [(row, files) for row, files in right if times[files[0]][1] - times[files[0]][0] > 9]
    lags = [lag_in_seconds(row, folder, files) for row, files in unbroken[:2]]
    print(
        f"{version}{' with the mean' * mean_length}, {name}: {len(right)} right, {joined} joined, {doubtful} doubtful,"
        f" {len(wrong)} wrong; the audio of two is {max(lags, default=0) * 1000:.1f} ms apart", *wrong, sep="\n  ",
    )
    enough = len(right) >= MINUTES_TRIED * (0.9 if name == "healthy" else 0.25)
    return enough and not wrong and max(lags) < 0.03


results = []
for day, name in enumerate(RECORDINGS):
    times = record(name)
    results += [check(name, times, version, mean, epoch + day * 86_400) for version, mean, epoch in VERSIONS]
sys.exit(0 if all(results) else 1)
