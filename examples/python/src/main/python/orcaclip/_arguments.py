"""Python's values as the text that the Java process reads. Java checks what they mean."""

from __future__ import annotations

import numbers
import os
import re
from datetime import datetime, timedelta, timezone
from typing import Any, Union

from ._errors import InputError

Time = Union[str, datetime]
Seconds = Union[float, timedelta, str]
Location = Union[str, "os.PathLike[str]"]

_URL = re.compile(r"[a-z][a-z0-9+.-]+://|file:/", re.IGNORECASE)


def time(name: str, value: Time | None) -> str | None:
    if value is None or isinstance(value, str):
        return value
    if not isinstance(value, datetime):
        raise InputError(f"{name} must be an aware datetime or a string such as '2025-09-12T10:00:00Z', not {value!r}.")
    if value.utcoffset() is None:
        raise InputError(
            f"{name} is the naive datetime {value}, which could be in any time zone."
            " Give it one, as with .replace(tzinfo=datetime.timezone.utc)."
        )
    return value.astimezone(timezone.utc).isoformat()


def seconds(name: str, value: Seconds | None) -> str | None:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, timedelta):
        return f"{value.total_seconds():.6f}"
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise InputError(f"{name} must be a number of seconds or a timedelta, not {value!r}.")
    return f"{float(value):.9f}".rstrip("0").rstrip(".")


def period(feed: str, start: Time, end: Time | None, length: Seconds | None) -> dict[str, str | None]:
    if (end is None) == (length is None):
        raise InputError("Give either end= or seconds=.")
    return {"feed": feed, "start": time("start", start), "end": time("end", end), "seconds": seconds("seconds", length)}


def location(value: Location | None) -> str | None:
    """A path becomes absolute, so that it names the same place after os.chdir and in a worker process."""
    if value is None:
        return None
    text = os.fspath(value)
    return text if not text or _URL.match(text) else os.path.join(os.getcwd(), os.path.expanduser(text))


def flags(**options: Any) -> list[str]:
    """Returns the options that were given, as the command line spells them. A list repeats its flag."""
    words = []
    for name, given in options.items():
        for value in given if isinstance(given, list) else [given]:
            if isinstance(value, float) and value.is_integer():
                value = int(value)  # Such as sample_rate=16e3.
            if value is not None:
                words.append(f"--{name.replace('_', '-')}={value}")
    return words
