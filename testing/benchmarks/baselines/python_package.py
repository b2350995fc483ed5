"""Times the Python package on an archive: ARCHIVE FEED START, then `windows RATE SECONDS` or `reads N OFFSET...`.

Prints the seconds and CPU seconds of the timed part, the peak megabytes of Python and Java together, and how many
windows or frames it got. A second `windows` scan is timed, and the reads of 3 s after the first N.
"""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

import orcaclip


def processes() -> list[Path]:
    children = Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()
    return [Path("/proc", process) for process in ["self", *children]]


def cpu_seconds() -> float:
    ticks = sum(int(field) for process in processes() for field in (process / "stat").read_text().split()[13:15])
    return ticks / os.sysconf("SC_CLK_TCK")


def peak_megabytes() -> float:
    kilobytes = [(process / "status").read_text().split("VmHWM:")[1].split()[0] for process in processes()]
    return sum(map(int, kilobytes)) * 1024 / 1e6


def report(work: Callable[[], int]) -> None:
    cpu, began = cpu_seconds(), time.perf_counter()
    count = work()
    print(time.perf_counter() - began, cpu_seconds() - cpu, peak_megabytes(), count)


def windows(archive: str, feed: str, start: datetime, rate: int, seconds: int) -> None:
    with orcaclip.Clipper(archive, sample_rate=rate) as clipper:
        def scan() -> int:
            return sum(map(len, clipper.windows(feed, start, seconds=seconds, length=3, hop=2, batch=64)))

        scan()
        report(scan)


def reads(archive: str, feed: str, start: datetime, warm_up: int, offsets: list[int]) -> None:
    with orcaclip.Clipper(archive) as clipper:
        def read(chosen: list[int]) -> int:
            return sum(len(clipper.read(feed, start + timedelta(seconds=at), seconds=3).samples) for at in chosen)

        read(offsets[:warm_up])
        report(lambda: read(offsets[warm_up:]))


if __name__ == "__main__":
    archive, feed, start, job, *words = sys.argv[1:]
    numbers = [int(word) for word in words]
    first = datetime.fromisoformat(start.replace("Z", "+00:00"))
    if job == "windows":
        windows(archive, feed, first, *numbers)
    else:
        reads(archive, feed, first, numbers[0], numbers[1:])
