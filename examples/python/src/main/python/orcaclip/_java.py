"""Finds Java, and starts the child process."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

from ._errors import JavaError

HOW_TO_GET_JAVA = (
    "orcaclip needs Java 17 or later. Install it with `apt install openjdk-17-jre-headless`,"
    " `conda install -c conda-forge openjdk` or `brew install --cask temurin`, or from https://adoptium.net."
    " If it is not on PATH, set JAVA_HOME to its folder."
)

_JAR = Path(__file__).parent / "jars" / "python-bridge.jar"
# A small heap that is reused keeps memory flat. It still grows when it must.
_MEMORY = ["-XX:+UseSerialGC", "-Xms80m", "-Xmn48m", "-XX:SurvivorRatio=2"]
# Compile loops as early as ever, but not code that only starts the program: the compiler competes with the decoder.
_COMPILER = [
    "-XX:Tier3InvocationThreshold=1000", "-XX:Tier3MinInvocationThreshold=500", "-XX:Tier3CompileThreshold=6000",
    "-XX:Tier4InvocationThreshold=50000", "-XX:Tier4MinInvocationThreshold=2000", "-XX:Tier4CompileThreshold=60000",
    # These two reach the processor's AES instructions only once they are fully compiled.
    "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=CompileThresholdScaling,com.sun.crypto.provider.GHASH::update,0.002",
    "-XX:CompileCommand=CompileThresholdScaling,com.sun.crypto.provider.CounterMode::crypt,0.002",
]
# Stdout carries the replies, so the JVM itself must never print there.
_OUTPUT = ["-Xlog:disable", "-Xlog:all=warning:stderr", "-XX:+DisplayVMOutputToStderr", "-XX:-UsePerfData"]


def start() -> subprocess.Popen[bytes]:
    """Starts the child, with unbuffered pipes. It is outside the terminal's process group, so Ctrl-C misses it."""
    if not _JAR.is_file():
        raise JavaError(f"{_JAR} is missing. Install orcaclip from the wheel that examples/python/make-wheel writes.")
    java = _find()
    environment = dict(os.environ)
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        # Java 17 reads file names as ASCII in the C locale, and in any locale that is not installed.
        environment["LC_ALL"] = "C.UTF-8"
    try:
        process = subprocess.Popen(
            [java, *_options(), "-jar", str(_JAR)],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0, env=environment,
            start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
    except OSError as error:
        raise JavaError(f"Cannot run {java}: {error.strerror}. {HOW_TO_GET_JAVA}") from None
    _enlarge_reply_pipe(process)
    return process


def _find() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin")) if home else shutil.which("java")
    if java is None:
        place = f"JAVA_HOME ({home})" if home else "PATH"
        raise JavaError(f"There is no java in {place}. {HOW_TO_GET_JAVA}")
    return java


def _options() -> list[str]:
    chosen = " ".join(os.environ.get(name, "") for name in ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))
    # Java refuses to start with two collectors, or with sizes that contradict each other.
    memory = [] if "GC" in chosen else _MEMORY[:1] if "-Xm" in chosen else _MEMORY
    return [*memory, *_COMPILER, *os.environ.get("JAVA_OPTS", "").split(), *_OUTPUT]


def _enlarge_reply_pipe(process: subprocess.Popen[bytes]) -> None:
    """With Linux's default of 64 KB, the two processes would take turns 30 times for each block of audio."""
    if sys.platform == "linux" and process.stdout is not None:
        import fcntl

        try:
            fcntl.fcntl(process.stdout, getattr(fcntl, "F_SETPIPE_SZ", 1031), 1 << 20)
        except OSError:
            pass  # The user's quota for pipes is spent. A small pipe works too.
