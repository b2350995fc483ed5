"""Writes a pandas DataFrame as a manifest. pandas is never imported here: whoever has a frame has done that."""

from __future__ import annotations

import csv
import io
import re
import sys
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, Protocol

import numpy as np


class DataFrame(Protocol):
    """As much of pandas' class as tells it from a path."""

    def itertuples(self) -> Any: ...


def is_frame(value: object) -> bool:
    return isinstance(value, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def write(frame: Any, file: Path) -> dict[int, int]:
    """Returns the frame's position, from 0, for each line of the file on which a row starts."""
    # An index that has a name, such as the times, is data.
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    table = frame.reset_index(level=levels) if levels else frame
    # Column by column, so that a float32 is not widened to a number with many more digits.
    rows = zip(*(column.array for _, column in table.items()))
    records = [_record(table.columns), *map(_record, rows)]
    file.write_bytes("".join(records).encode("utf-8", "replace"))
    positions, line = {}, 1
    for position, record in enumerate(records, start=-1):
        positions[line] = position
        line += len(re.findall(r"\r\n|\r|\n", record))
    return positions


def _record(values: Any) -> str:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n").writerow(map(_cell, values))
    return text.getvalue()


def _cell(value: Any) -> str:
    if isinstance(value, (list, tuple, np.ndarray)):
        return ";".join(map(_cell, value))
    if sys.modules["pandas"].isna(value):
        return ""
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if isinstance(value, (float, np.floating)):
        # One missing value makes pandas turn a column's whole numbers into floats.
        return np.format_float_positional(value, trim="-")
    return str(value)
