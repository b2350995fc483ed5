"""Builds the wheel: the Python package, with the jars and this platform's native libraries inside.

It is a build backend for pip (PEP 517) that needs a JDK, Maven and no Python package.
"""

from __future__ import annotations

import base64
import hashlib
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

MODULE = Path(__file__).resolve().parents[2]
ROOT = MODULE.parents[1]
JAR = MODULE / "target" / "python-bridge.jar"

WHEEL_PLATFORMS = {
    "linux-x86_64": "linux_x86_64",
    "linux-arm64": "linux_aarch64",
    "macosx-x86_64": "macosx_10_9_x86_64",
    "macosx-arm64": "macosx_11_0_arm64",
    "windows-x86_64": "win_amd64",
}

METADATA = """\
Metadata-Version: 2.1
Name: orcaclip
Version: {version}
Summary: Exact audio from Orcasound's HLS archive, as numpy arrays
License: MIT
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Requires-Dist: soundfile>=0.10
Requires-External: Java (>=17)

The package runs the orcaclip library in a Java child process, so it needs Java 17 or later.
The jars inside it keep their own licences. ffmpeg's libraries are its LGPL build.
"""


class UnsupportedOperation(Exception):
    """PEP 517's name for a hook that cannot be served."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("orcaclip is built from its whole repository, so it has no sdist. Build a wheel.")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Writes the wheel into a folder, and returns its file name."""
    run_maven()
    libraries = class_path()
    version = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
    tag = "py3-none-" + next(
        tag for platform, tag in WHEEL_PLATFORMS.items() if any(jar.endswith(f"-{platform}.jar") for jar in libraries)
    )
    info = f"orcaclip-{version}.dist-info"

    sources = MODULE / "src" / "main" / "python" / "orcaclip"
    files = {f"orcaclip/{file.name}": file.read_bytes() for file in sorted(sources.iterdir()) if file.is_file()}
    files.update({f"orcaclip/jars/{jar}": (JAR.parent / jar).read_bytes() for jar in [JAR.name, *libraries]})
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: orcaclip\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(f"{name},sha256={digest(data)},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = Path(wheel_directory, f"orcaclip-{version}-{tag}.whl")
    wheel.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_STORED if name.endswith(".jar") else zipfile.ZIP_DEFLATED)
    return wheel.name


def run_maven() -> None:
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit(
            "error: building orcaclip's wheel needs JDK 17 and Maven, and mvn is not on PATH."
            " Install them (apt install maven, brew install maven), or install a wheel that was built elsewhere."
        )
    if not (ROOT / "clip-api").is_dir():
        sys.exit("error: examples/python is built inside orcaclip's repository. Use pip 21.3 or later, in a clone.")
    skips = ["-Dmaven.test.skip", "-Dmaven.javadoc.skip", "-Dmaven.source.skip"]
    command = [maven, "-B", "-q", "-pl", "examples/python", "-am", "package", *skips]
    if subprocess.run(command, cwd=ROOT, stdout=sys.stderr).returncode != 0:
        sys.exit("error: Maven could not build the jars; its output is above. It needs a JDK, 17 or later.")


def class_path() -> list[str]:
    """The jars that the manifest names. target/lib may also hold those of earlier builds."""
    with zipfile.ZipFile(JAR) as jar:
        manifest = jar.read("META-INF/MANIFEST.MF").decode().replace("\r\n ", "")
    return str(re.findall(r"^Class-Path: (.*)", manifest, re.MULTILINE)[0]).split()


def digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    print(MODULE / "dist" / build_wheel(str(MODULE / "dist")))
