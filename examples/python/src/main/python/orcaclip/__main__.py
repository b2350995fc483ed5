"""The orcaclip command. It chooses the application as the launcher of a checkout does, and hands over to Java."""

from __future__ import annotations

import os
import subprocess
import sys

from . import _java
from ._errors import JavaError

_APPLICATIONS = {"score": "model-scoring", "scan": "model-scan", "find": "model-scan", "practice": "model-scan"}
_NO_NOISE = (
    "noise is too large for the wheel. It is in the release's plain archive, orcaclip-VERSION-PLATFORM.tar.gz, which"
    " needs no Java either: unpack that and run its bin/orcaclip noise. In a checkout, run ./orcaclip noise."
)


def main() -> int:
    arguments = _command_first(sys.argv[1:])
    name = arguments[0] if arguments else ""
    if name == "noise":
        print(f"error: {_NO_NOISE}", file=sys.stderr)
        return 2
    options = [f"-Dorcaclip.home={_java.BUNDLE}"]
    if sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
        options.append("-Dorcaclip.terminal=true")
    try:
        command = _java.command(_APPLICATIONS.get(name, "clip-worker"), options)
        return _hand_over([*command, *arguments[name == "score":]])
    except (JavaError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1


def _command_first(arguments: list[str]) -> list[str]:
    if arguments[:1] == ["help"]:
        return [*arguments[1:], "--help"]
    if len(arguments) > 1 and arguments[0] in ("-v", "--verbose"):
        return [arguments[1], arguments[0], *arguments[2:]]
    return arguments


def _hand_over(command: list[str]) -> int:
    if sys.platform != "win32":
        os.execve(command[0], command, _java.environment())
    process = subprocess.Popen(command)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            pass  # Java has had the same Ctrl-C, and cleans up.


if __name__ == "__main__":
    sys.exit(main())
