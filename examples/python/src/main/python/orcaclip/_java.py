"""Finds Java, and starts the child process."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from ._errors import JavaError

HOW_TO_GET_JAVA = "orcaclip needs Java 17 or later. The wheel brings its own, which is used unless JAVA_HOME is set."

BUNDLE = Path(__file__).parent / "bundle"
# A small heap that is reused keeps memory flat. It still grows when it must.
_MEMORY = ["-XX:+UseSerialGC", "-Xms80m", "-Xmn48m", "-XX:SurvivorRatio=2"]
# Stdout carries the replies, so the JVM must never print there, whatever the user's options say.
_OUTPUT = ["-Xlog:disable", "-Xlog:all=warning,cds*=off:stderr", "-XX:+DisplayVMOutputToStderr"]


def start() -> subprocess.Popen[bytes]:
    """Starts the child, with unbuffered pipes. It is outside the terminal's process group, so Ctrl-C misses it."""
    words = command("python-bridge", _OUTPUT)
    try:
        process = subprocess.Popen(
            words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0, env=environment(),
            start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
    except OSError as error:
        raise JavaError(f"Cannot run {words[0]}: {error.strerror}. {HOW_TO_GET_JAVA}") from None
    _enlarge_reply_pipe(process)
    return process


def command(application: str, options: list[str]) -> list[str]:
    """Returns the words that run an application's jar. The options come after the user's."""
    jar = BUNDLE / f"{application}.jar"
    if not jar.is_file():
        raise JavaError(f"{jar} is missing. Install orcaclip from the wheel that examples/python/make-wheel writes.")
    chosen = " ".join(os.environ.get(name, "") for name in ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))
    # Java refuses to start with two collectors, or with sizes that contradict each other.
    memory = [] if "GC" in chosen else _MEMORY[:1] if "-Xm" in chosen else _MEMORY
    users = os.environ.get("JAVA_OPTS", "").split()
    return [_find(), f"@{BUNDLE / 'jvm.options'}", *memory, *users, *options, "-jar", str(jar)]


def environment() -> dict[str, str]:
    # Java reads file names as ASCII in the C locale, and in any locale that is not installed.
    is_utf8 = sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8"
    return {**os.environ, "LC_ALL": "C.UTF-8"} if is_utf8 else dict(os.environ)


def _find() -> str:
    home = os.environ.get("JAVA_HOME")
    if not home:
        java = shutil.which("java", path=BUNDLE / "runtime" / "bin") or shutil.which("java")
        if java is None:
            raise JavaError(f"There is no java in {BUNDLE / 'runtime'} or on PATH. Install orcaclip again.")
        return java
    java = shutil.which("java", path=os.path.join(home, "bin"))
    if java is None:
        raise JavaError(f"There is no java in JAVA_HOME ({home}). {HOW_TO_GET_JAVA}")
    release = Path(home, "release")
    version = re.search(r'JAVA_VERSION="((\d+)[^"]*)', release.read_text("latin-1") if release.is_file() else "")
    if version and int(version[2]) < 17:
        raise JavaError(f"JAVA_HOME ({home}) is Java {version[1]}. {HOW_TO_GET_JAVA}")
    return java


def _enlarge_reply_pipe(process: subprocess.Popen[bytes]) -> None:
    """With Linux's default of 64 KB, the two processes would take turns 30 times for each block of audio."""
    if sys.platform == "linux" and process.stdout is not None:
        import fcntl

        try:
            fcntl.fcntl(process.stdout, getattr(fcntl, "F_SETPIPE_SZ", 1031), 1 << 20)
        except OSError:
            pass  # The user's quota for pipes is spent. A small pipe works too.
