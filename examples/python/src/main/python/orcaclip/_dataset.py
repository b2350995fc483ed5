"""A manifest as a sequence of audio, for training."""

from __future__ import annotations

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal, NamedTuple, overload

import numpy as np

from . import _arguments
from ._arguments import Location, Seconds
from ._bridge import LOG
from ._clipper import Clipper
from ._errors import InputError
from ._values import Audio, Gap


@dataclass(frozen=True, eq=False, repr=False)
class Row(Audio):
    """The audio of a manifest's row, with its `text`, its `label`, its other `columns`, and its `line` in the file."""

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

    It works in PyTorch's DataLoader, also with forked or spawned workers.

    Args:
        manifest: Any file that `orcaclip batch` reads.
        skip_bad_rows: Leave out the rows that cannot be read, and list them in `skipped`. By default they are an error.
        columns: Which column holds what, where the names do not say: {"start": "windowStart"}.
        tz: The zone of times that name none. The default is the clipper's.

    The other arguments are the options of `orcaclip batch` of the same names.
    """

    def __init__(
        self,
        manifest: Location,
        clipper: Clipper,
        *,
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
            tz=tz or clipper._tz, date_order=date_order, feed=feed, caption=caption, sheet=sheet, max_rows=max_rows,
        )
        with clipper._connection.call("manifest", path=_arguments.location(manifest), options=options) as call:
            rows: list[dict[str, Any]] = call.take().fields["rows"]
        self._clipper = clipper
        self._rows = [row for row in rows if "problem" not in row]
        self.skipped = [f"line {row['line']}: {row['problem']}" for row in rows if "problem" in row]
        if self.skipped:
            summary = f"{manifest}: {len(self.skipped)} of {len(rows)} rows cannot be read"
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
        audio = self._clipper.read(row["feed"], row["start"], row["end"])
        return Row(**vars(audio), text=row["text"], label=row["label"], columns=dict(row["columns"]), line=row["line"])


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
