"""The exceptions. Each can be made from its message alone, which is how PyTorch passes on a worker's error."""

from __future__ import annotations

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
    """A clip, a scan or a result could not be written or read, or a training set could not be read."""


class JavaError(Error):
    """Java or the decoder is missing, or the Java process failed."""


_BY_KIND: dict[str, type[Error]] = {
    "input": InputError, "gap": GapError, "no_audio": NoAudioError, "archive": ArchiveError, "store": StoreError,
}


def from_reply(fields: dict[str, Any]) -> Error:
    """Returns the exception that an error reply describes."""
    error = _BY_KIND.get(fields["error"], JavaError)(fields["message"])
    if isinstance(error, GapError):
        error.gap = Gap._from_reply(fields["gaps"][0])
    return error
