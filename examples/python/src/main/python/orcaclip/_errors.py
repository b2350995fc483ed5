"""The exceptions. Each can be made from its message alone, which is how PyTorch passes on a worker's error."""

from __future__ import annotations

import re
from typing import Any

from ._values import Gap


class Error(Exception):
    """Any failure of orcaclip. The message names the cause and the remedy."""


class InputError(Error, ValueError):
    """A wrong argument or manifest, an unknown feed, an exceeded limit, or a closed clipper."""


class GapError(Error):
    """A part of the window has no audio. `gap` is the first such part."""

    gap: Gap | None = None


class NoAudioError(Error):
    """The window has no audio at all."""


class ArchiveError(Error):
    """The archive refused, failed or timed out, or holds a playlist that cannot be used."""


class StoreError(Error):
    """A clip could not be written."""


class JavaError(Error):
    """Java or the decoder is missing, or the Java process failed."""


_BY_KIND: dict[str, type[Error]] = {
    "input": InputError, "gap": GapError, "no_audio": NoAudioError, "archive": ArchiveError, "store": StoreError,
}
_FLAG = re.compile(
    r"(^|'|(?<=[\s(]))--(after|archive|before|cache|cache-gb|caption|channel|clock-offset|column|date-order|decoder"
    r"|duration|feed|ffmpeg|force|format|gaps|header|max-clip-hours|max-playlist-mb|max-rows|max-segment-mb|out"
    r"|playlist|playlist-start|sample-rate|sheet|threads|timeout|tz)(?![\w-])=?"
)
_FLAG_WITH_EXAMPLE = re.compile(
    r"--(gaps|tz|date-order|decoder) (silence|UTC|America/Los_Angeles|dmy|embedded|process)\b"
)


def with_keywords(message: str) -> str:
    """Rewrites the command line's flags in a message from Java as Python's keywords: `--tz` becomes `tz=`."""

    def keyword(flag: re.Match[str]) -> str:
        name = {"column": "columns", "header": "headers"}.get(flag[2], flag[2].replace("-", "_"))
        is_subject = flag.start() == 0 or flag[1] == "'"
        return flag[1] + name + ("" if is_subject else "=")

    message = message.replace("--tz, like --tz", "--tz")
    message = _FLAG_WITH_EXAMPLE.sub(r'--\1="\2"', message)
    message = re.sub(r"--column ([a-z]+)=(NAME|)(?!\w)", r'--column={"\1": "\2"}', message)
    return _FLAG.sub(keyword, message)


def from_reply(fields: dict[str, Any]) -> Error:
    """Returns the exception that an error reply describes."""
    error = _BY_KIND.get(fields["error"], JavaError)(with_keywords(fields["message"]))
    if isinstance(error, GapError):
        error.gap = Gap._from_reply(fields["gaps"][0])
    return error
