"""Trims a JDK to the runtime that orcaclip needs, with its licences. As a program, it writes that to a new folder.

The JDK is ORCACLIP_RUNTIME_JDK, or else JAVA_HOME, or else the one on PATH.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

MODULES = (
    "java.base java.desktop java.logging java.management java.naming java.net.http java.security.jgss java.sql java.xml"
    " jdk.charsets jdk.crypto.ec jdk.httpserver jdk.net jdk.unsupported"
)
# Windows and loudspeakers are not used, and their libraries would tie the runtime to X11 and ALSA.
UNUSED = ("libawt_xawt.so", "libjawt.so", "libsplashscreen.so", "libjsound.so")


def link(folder: Path) -> None:
    jdk = find_jdk()
    version = int(re.findall(r'JAVA_VERSION="(\d+)', (jdk / "release").read_text())[0])
    # Later versions of Java warn each time that JTransforms starts.
    quiet = ["--add-options=--sun-misc-unsafe-memory-access=allow"] if version >= 24 else []
    run(jdk / "bin/jlink", "--add-modules", ",".join(MODULES.split()), "--strip-java-debug-attributes",
        "--no-header-files", "--no-man-pages", *quiet, "--output", folder)
    for name in UNUSED:
        (folder / "lib" / name).unlink(missing_ok=True)
    run(folder / "bin/java", "-Xshare:dump")


def find_jdk() -> Path:
    home = os.environ.get("ORCACLIP_RUNTIME_JDK") or os.environ.get("JAVA_HOME")
    jlink = shutil.which("jlink", path=os.path.join(home, "bin") if home else None)
    if jlink is None:
        sys.exit(f"error: there is no jlink in {home or 'PATH'}. Install a JDK, 17 or later, or set JAVA_HOME to one.")
    return Path(jlink).resolve().parents[1]


def run(*command: object) -> None:
    done = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        sys.exit(f"error: {command[0]} failed. Some systems have the JDK's jmods in a package apart.\n{done.stdout}")


if __name__ == "__main__":
    link(Path(sys.argv[1]))
