"""A manifest, a DataFrame or a training set as a sequence of audio, for training."""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, Literal, NamedTuple, overload

import numpy as np

from . import _arguments, _frames
from ._arguments import Location, Seconds
from ._bridge import LOG
from ._clipper import Clipper
from ._errors import InputError
from ._set_folder import SetFolder
from ._values import Audio, Gap


@dataclass(frozen=True, eq=False, repr=False)
class Row(Audio):
    """The audio of a manifest's row, with its `text`, its `label`, its other `columns`, and its `line` in the file.

    For a DataFrame, `line` is the row's position, as `iloc` takes it.
    """

    text: str = ""
    label: str = ""
    columns: dict[str, str] = field(default_factory=dict)
    line: int = 0

    def _caption(self) -> str:
        return super()._caption() + (f": {self.text or self.label}" if self.text or self.label else "")


class RowBatch(NamedTuple):
    """What PyTorch's DataLoader makes of rows. Each list has one entry for each row.

    `samples` is a tensor of (n, frames) or (n, frames, 2). Row i fills its first `lengths[i]` frames; zeros follow.
    """

    samples: Any
    lengths: Any
    rate: int
    feeds: list[str]
    starts: list[datetime]
    gaps: list[list[Gap]]
    texts: list[str]
    labels: list[str]
    columns: list[dict[str, str]]


class Dataset(Sequence[Row]):
    """The rows of a manifest. `rows[i]` reads that row's audio through the clipper, and nothing is stored.

    Given the folder of a set that `orcaclip export` wrote, it reads the samples of one split from there. That needs no
    clipper, Java or archive. A row's `columns` then also have its `key`, its `origin` and any `flags`.

    It works in PyTorch's DataLoader, also with forked or spawned workers.

    Args:
        manifest: Any file that `orcaclip batch` reads, a pandas DataFrame with such columns, or a set's folder.
        split: "train", "valid" or "test", for a set that has several.
        skip_bad_rows: Leave out the rows that cannot be read, and list them in `skipped`. By default they are an error.
        columns: Which column holds what, where the names do not say: {"start": "windowStart"}.
        tz: The zone of times that name none. The default is the clipper's.

    The other arguments are the options of `orcaclip batch` of the same names.
    """

    def __init__(
        self,
        manifest: Location | _frames.DataFrame,
        clipper: Clipper | None = None,
        *,
        split: str | None = None,
        skip_bad_rows: bool = False,
        columns: Mapping[str, str] | None = None,
        tz: str | None = None,
        duration: Seconds | None = None,
        before: Seconds | None = None,
        after: Seconds | None = None,
        date_order: Literal["dmy", "mdy"] | None = None,
        feed: str | None = None,
        caption: str | None = None,
        sheet: str | None = None,
        max_rows: int | None = None,
    ) -> None:
        options = _arguments.flags(
            column=[f"{role}={name}" for role, name in (columns or {}).items()],
            duration=_arguments.seconds("duration", duration),
            before=_arguments.seconds("before", before),
            after=_arguments.seconds("after", after),
            tz=tz, date_order=date_order, feed=feed, caption=caption, sheet=sheet, max_rows=max_rows,
        )
        self.skipped: list[str] = []
        self._source: Clipper | SetFolder
        if not isinstance(manifest, (str, os.PathLike)) and not _frames.is_frame(manifest):
            raise InputError(f"Give a path or a pandas DataFrame, not a {type(manifest).__name__}.")
        if isinstance(manifest, (str, os.PathLike)) and Path(manifest).expanduser().is_dir():
            if options:
                raise InputError(f"{manifest} is a folder, so it takes split= and none of a manifest's options.")
            self._source = SetFolder(Path(manifest).expanduser(), split)
            self._rows = self._source.rows
            if clipper is not None:
                LOG.warning("%s holds its own audio, so the clipper's rate and channel do not apply.", manifest)
            return
        name = "the DataFrame" if _frames.is_frame(manifest) else str(manifest)
        if split is not None:
            raise InputError(f"split= is for the folder of a set, and there is no such folder as {name}.")
        if clipper is None:
            raise InputError(f"Give a Clipper to read the audio of {name}. Only the folder of a set needs none.")

        options += _arguments.flags(tz=None if tz else clipper._tz)
        if isinstance(manifest, (str, os.PathLike)):
            rows, unit = _read_file(manifest, clipper, options), "line"
        else:
            rows, unit = _read_frame(manifest, clipper, options), "row"
        self._source = clipper
        self._rows = [row for row in rows if "problem" not in row]
        self.skipped = [f"{unit} {row['line']}: {row['problem']}" for row in rows if "problem" in row]
        if self.skipped:
            summary = f"{name}: {len(self.skipped)} of {len(rows)} rows cannot be read"
            examples = "".join(f"\n  {problem}" for problem in self.skipped[:5])
            if not skip_bad_rows:
                raise InputError(f"{summary}. Correct them, or leave them out with skip_bad_rows=True.{examples}")
            LOG.warning("%s, and are left out.%s", summary, examples)

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> Row: ...

    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...

    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        _teach_torch_to_collate()
        row = self._rows[index]
        if isinstance(self._source, SetFolder):
            audio = self._source.read(row)
        else:
            audio = self._source.read(row["feed"], row["start"], row["end"])
        return Row(**vars(audio), text=row["text"], label=row["label"], columns=dict(row["columns"]), line=row["line"])


def _read_file(file: Location, clipper: Clipper, options: list[str]) -> list[dict[str, Any]]:
    with clipper._connection.call("manifest", path=_arguments.location(file), options=options) as call:
        return list(call.take().fields["rows"])


def _read_frame(frame: _frames.DataFrame, clipper: Clipper, options: list[str]) -> list[dict[str, Any]]:
    """Goes through a file, so that a frame is read by just the rules of a manifest."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "frame.csv")
        positions = _frames.write(frame, file)
        try:
            rows = _read_file(file, clipper, options)
        except InputError as error:
            raise InputError(str(error).replace(str(file), "the DataFrame")) from None
    return [{**row, "line": positions[row["line"]]} for row in rows]


def _teach_torch_to_collate() -> None:
    """Uses PyTorch's table of collate functions, if the program has imported PyTorch. A spawned worker has its own."""
    table = getattr(sys.modules.get("torch.utils.data._utils.collate"), "default_collate_fn_map", None)
    if table is not None:
        table.setdefault(Row, _collate)


def _collate(rows: Sequence[Row], **_: object) -> RowBatch:
    if len({(row.rate, row.samples.ndim) for row in rows}) > 1:
        raise InputError("The rows of a batch differ in rate or channels. Read them with the same settings.")
    torch = sys.modules["torch"]
    lengths = [len(row.samples) for row in rows]
    samples = np.zeros((len(rows), max(lengths), *rows[0].samples.shape[1:]), np.float32)
    for padded, row in zip(samples, rows):
        padded[:len(row.samples)] = row.samples
    return RowBatch(
        torch.from_numpy(samples), torch.tensor(lengths), rows[0].rate,
        [row.feed for row in rows], [row.start for row in rows], [row.gaps for row in rows],
        [row.text for row in rows], [row.label for row in rows], [row.columns for row in rows],
    )
