"""Reads the folder that `orcaclip export` wrote, in either layout, without Java or the archive."""

from __future__ import annotations

import csv
import io
import os
import re
import tarfile
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any, NamedTuple

from ._errors import InputError, StoreError
from ._values import Audio

_SPLITS = {"train": "train", "valid": "valid", "validation": "valid", "val": "valid", "test": "test"}
_FIRST_COLUMNS = ["key", "split", "feedSlug", "start", "end", "text", "label", "flags"]
_FIELDS = {"feedSlug", "start", "end", "text", "label"}
# The apostrophe that keeps a spreadsheet from running a cell.
_GUARD = re.compile("^'(?='*[-=+@\uff1d\uff0b\uff0d\uff20])")


class _Place(NamedTuple):
    """Where a sample's audio file lies. `stamp` tells whether that is still the file that was looked through."""

    file: Path
    offset: int
    size: int
    stamp: tuple[int, int]


class SetFolder:
    """The `rows` of one split, in the order of the index. It holds no open file, so it can be forked or pickled."""

    def __init__(self, folder: Path, split: str | None) -> None:
        index = _read_index(folder)
        present = list(dict.fromkeys(row["columns"]["split"] for row in index))
        choices = " or ".join(f'split="{name}"' for name in ("train", "valid", "test") if name in present)
        if split is None and len(present) > 1:
            raise InputError(f"{folder} has several splits, and one must not leak into another. Give {choices}.")
        name = present[0] if split is None else _SPLITS.get(str(split).lower())
        if name not in present:
            raise InputError(f"{folder} has no split {split!r}. Give {choices}.")
        self.rows = [row for row in index if row["columns"]["split"] == name]
        self._places = _find_audio(folder / str(name))
        missing = [row["columns"]["key"] for row in self.rows if row["columns"]["key"] not in self._places]
        if missing:
            raise StoreError(
                f"{folder} lacks the audio of {len(missing)} samples, such as {missing[0]}. Copy or export it again."
            )

    def read(self, row: dict[str, Any]) -> Audio:
        try:
            import soundfile
        except (ImportError, OSError) as error:
            raise StoreError(f"Reading a set needs soundfile: pip install soundfile. ({error})") from None
        key = row["columns"]["key"]
        place = self._places[key]
        try:
            with open(place.file, "rb") as file:
                if _stamp(os.fstat(file.fileno())) != place.stamp:
                    raise StoreError(f"{place.file} has changed since the Dataset was made. Make it again.")
                file.seek(place.offset)
                samples, rate = soundfile.read(io.BytesIO(file.read(place.size)), dtype="float32")
        except (OSError, RuntimeError) as error:
            raise StoreError(f"Cannot read {key} in {place.file}: {error} Copy or export the set again.") from None
        start = _time(row["start"])
        if abs(len(samples) - (_time(row["end"]) - start).total_seconds() * rate) > 1:
            raise StoreError(f"{key} in {place.file} is not as long as the index says. Copy or export the set again.")
        return Audio(samples, rate, row["feed"], start, [])


def _read_index(folder: Path) -> list[dict[str, Any]]:
    csv.field_size_limit(max(csv.field_size_limit(), 1 << 30))
    rows = []
    try:
        with open(folder / "index.csv", encoding="utf-8-sig", newline="") as file:
            lines = csv.reader(file)
            names = [_GUARD.sub("", name) for name in next(lines, [])]
            if names[:len(_FIRST_COLUMNS)] != _FIRST_COLUMNS:
                raise ValueError(f"it does not start with {','.join(_FIRST_COLUMNS)}")
            first_line = lines.line_num + 1
            for values in lines:
                if any(values):
                    rows.append(_row(names, values, first_line))
                first_line = lines.line_num + 1
    except FileNotFoundError:
        raise InputError(
            f"{folder} has no index.csv. Give a manifest, or the folder of a set that `orcaclip export` has finished."
        ) from None
    except (ValueError, csv.Error) as error:
        raise InputError(f"{folder / 'index.csv'} is not as the export wrote it: {error}. Export it again.") from None
    if not rows:
        raise InputError(f"{folder} has no samples. Its left-out.csv says why.")
    return rows


def _row(names: list[str], values: list[str], line: int) -> dict[str, Any]:
    if len(values) != len(names):
        raise ValueError(f"line {line} has {len(values)} cells, and the header {len(names)}")
    cells = {name: _GUARD.sub("", value) for name, value in zip(names, values)}
    if _time(cells["end"]) <= _time(cells["start"]):
        raise ValueError(f"line {line} does not end after its start")
    columns = {name: value for name, value in cells.items() if name in ("key", "split") or value}
    return {
        **{name: columns.pop(name, "") for name in _FIELDS},
        "feed": cells["feedSlug"], "line": line, "columns": columns,
    }


def _find_audio(split: Path) -> dict[str, _Place]:
    places = {}
    for file in sorted(split.absolute().glob("*")):
        status = file.stat()
        if file.suffix in (".flac", ".wav"):
            places[file.stem] = _Place(file, 0, status.st_size, _stamp(status))
        elif re.fullmatch(r"\d+\.tar", file.name):
            try:
                with tarfile.open(file) as shard:
                    for member in shard:
                        key, _, kind = member.name.partition(".")
                        if kind in ("flac", "wav"):
                            places[key] = _Place(file, member.offset_data, member.size, _stamp(status))
            except tarfile.TarError as error:
                raise StoreError(f"{file} is damaged ({error}). Copy or export the set again.") from None
    return places


def _stamp(status: os.stat_result) -> tuple[int, int]:
    return status.st_size, status.st_mtime_ns


def _time(text: str) -> datetime:
    """Earlier releases wrote any number of digits after the seconds, which Python before 3.11 does not read."""
    match = re.fullmatch(r"(.{19})(\.\d+)?Z", text)
    if match is None:
        raise ValueError(f"{text!r} is no time in UTC")
    return datetime.fromisoformat(match[1]).replace(tzinfo=timezone.utc) + timedelta(seconds=float(match[2] or 0))
