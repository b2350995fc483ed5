"""scan, find and score. Each turns its arguments into the options of the command, which Java parses and checks."""

from __future__ import annotations

import json
import numbers
import os
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np

from . import _arguments, _events, _model
from ._arguments import Location, Time
from ._connection import Connection
from ._errors import InputError, NoAudioError
from ._events import Events, Table
from ._model import Model

_FLAG_NAMES = {"columns": "column", "headers": "header"}
_PLACES = ("archive", "playlist", "cache", "out")


@dataclass(frozen=True)
class ScanReport:
    """How many windows the model heard now or had heard before, and how many lack audio or are silence or hum."""

    computed: int
    reused: int
    gap: int
    silent: int
    hum: int


@dataclass(frozen=True, repr=False)
class Scores:
    """What `score` found. It prints as the command's table.

    `metrics` has a dict for each row of that table, for `pandas.DataFrame`. `details` is all that `--json` prints.
    """

    metrics: list[dict[str, Any]]
    details: dict[str, Any]
    _text: str = field(compare=False)

    def __repr__(self) -> str:
        return self._text


def find(
    scan: Location, *, like: Any = None, label: str | None = None, top: int | None = None,
    classes: str | Sequence[str] | None = None, above: float | None = None, uncertain: bool = False,
    within: Table | None = None, skip: Table | Sequence[Table] | None = None,
    model: Model | Location | None = None, **options: Any,
) -> Events:
    """Searches a scan, as `orcaclip find` does, and returns its events, best first.

    Args:
        like: An example, or a list of them: a manifest, a DataFrame, a reviewed folder, a WAV file, or a vector of the
            scan's model, such as a CLAP model's for a text.
        classes: Rank by the model's own scores for these, as `--class` does.
        model: The function that made the scan. It is needed only for examples that are not in the scan.
        options: Other options of the command, such as `feed=`, `start=` or `tz=`.
    """
    with closing(Connection([])) as connection:
        return find_with(
            connection, scan, like=like, label=label, top=top, classes=classes, above=above, uncertain=uncertain,
            within=within, skip=skip, model=model, **options,
        )


def score(
    labels: Table, detections: Table | Sequence[Table] | Mapping[str, Table], *,
    start: Time | None = None, end: Time | None = None, split: str | None = None,
    events: bool = False, clips: bool = False, threshold: float | None = None, out: Location | None = None,
    **options: Any,
) -> Scores:
    """Scores detectors, as `orcaclip score` does: by second, by event or by clip.

    Args:
        labels: The truth from `start` to `end`, or with `split=` the folder of a set.
        detections: One detector's table, a list of them, or a dict of them by name.
        out: A folder for the command's files. By default none are written.
        options: Other options of the command, such as `archive=` or `label=`.
    """
    with closing(Connection([])) as connection:
        return score_with(
            connection, labels, detections, start=start, end=end, split=split, events=events, clips=clips,
            threshold=threshold, out=out, **options,
        )


def scan(
    connection: Connection, model: Model | Location | None, name: str | None, manifest: Table | None, /, **options: Any,
) -> ScanReport:
    function, file = _function_or_file(model)
    with _scratch() as folder:
        words = _words(model=file, **options)
        words += [] if manifest is None else [_events.path_of(manifest, folder / "manifest.csv")]
        reply = _run(connection, "scan", words, function, name)
    if "unheard" in reply:
        raise NoAudioError(reply["unheard"])
    return ScanReport(*(reply[key] for key in ("computed", "reused", "gap", "silent", "hum")))


def find_with(
    connection: Connection, scan: Location, /, *, like: Any = None, skip: Any = None, within: Table | None = None,
    classes: str | Sequence[str] | None = None, model: Model | Location | None = None, **options: Any,
) -> Events:
    function, file = _function_or_file(model)
    examples = _listed(like)
    if like is not None and not examples:
        raise InputError("like is empty. Give it at least one example.")
    vectors = [row for example in examples if not _events.is_table(example) for row in _vectors(example)]
    with _scratch() as folder:
        words = _words(
            like=_paths(filter(_events.is_table, examples), folder / "like"),
            skip=_paths(_listed(skip), folder / "skip"),
            within=None if within is None else _events.path_of(within, folder / "within.csv"),
            model=file, **{"class": classes}, **options,
        )
        reply = _run(
            connection, "find", [str(_arguments.location(scan)), *words], function,
            vectors=" ".join(map(_model.encode, vectors)) or None,
        )
    return Events(reply["table"], reply["csv"])


def score_with(connection: Connection, labels: Table, detections: Any, /, **options: Any) -> Scores:
    with _scratch() as folder:
        if isinstance(detections, Mapping):
            files = [_named(table, folder, str(name)) for name, table in detections.items()]
        else:
            files = _paths(_listed(detections), folder / "detections")
        words = _words(labels=_events.path_of(labels, folder / "labels.csv"), detections=files, **options)
        reply = _run(connection, "score", words)
    details = json.loads(reply["json"])
    return Scores(details["metrics"], details, reply["text"].rstrip())


def _run(
    connection: Connection, command: str, words: list[str], function: Model | None = None, name: str | None = None,
    **fields: Any,
) -> dict[str, Any]:
    fields["function"] = None if function is None else name or _model.name_of(function)
    with connection.call(command, options=[*connection.settings, "--then", *words], **fields) as call:
        return _model.serve(call, function)


def _words(**options: Any) -> list[str]:
    values = {
        _FLAG_NAMES.get(name, name): _value(name, value) for name, value in options.items() if value is not False
    }
    return _arguments.flags(**values)


def _value(name: str, value: Any) -> Any:
    if isinstance(value, datetime):
        return _arguments.time(name, value)
    if isinstance(value, timedelta):
        return _arguments.seconds(name, value)
    if isinstance(value, Mapping):
        return [f"{key}{': ' if name == 'headers' else '='}{each}" for key, each in value.items()]
    if isinstance(value, os.PathLike) or name in _PLACES:
        return _arguments.location(value)
    return list(value) if isinstance(value, (tuple, set, np.ndarray)) else value


def _function_or_file(model: Model | Location | None) -> tuple[Model | None, str | None]:
    if callable(model):
        return model, None
    if model is not None and not isinstance(model, (str, os.PathLike)):
        raise InputError(f"model must be a function, the path of an ONNX file or None, not a {type(model).__name__}.")
    return None, _arguments.location(model)


def _listed(value: Any) -> list[Any]:
    """A list of numbers is one vector."""
    if isinstance(value, (list, tuple)) and not (value and isinstance(value[0], numbers.Number)):
        return list(value)
    return [] if value is None else [value]


def _vectors(value: Any) -> Any:
    array = _model.numbers("An example that is no path or table", value)
    if array.ndim not in (1, 2) or array.size == 0:
        raise InputError(f"A vector to search by must be (n,), or (examples, n), not {array.shape}.")
    return np.atleast_2d(array)


def _paths(tables: Any, stem: Path) -> list[str]:
    return [_events.path_of(table, Path(f"{stem}{f'-{n + 1}' if n else ''}.csv")) for n, table in enumerate(tables)]


def _named(table: Table, folder: Path, name: str) -> str:
    """The command names a detector by its file."""
    if not name or set(name) & set("/\\,"):
        raise InputError(f"The name of a detector cannot be empty, or hold a slash or a comma: {name!r}.")
    file = folder / "named" / f"{name}.csv"
    file.parent.mkdir(exist_ok=True)
    source = Path(_events.path_of(table, file))
    try:
        file.write_bytes(source.read_bytes())
    except OSError as error:
        raise InputError(f"{source}: {error.strerror}") from None
    return str(file)


@contextmanager
def _scratch() -> Iterator[Path]:
    """A folder for tables that are no files. Messages leave out its path."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            yield Path(folder)
        except InputError as error:
            error.args = (str(error).replace(folder + os.sep, ""),)
            raise
