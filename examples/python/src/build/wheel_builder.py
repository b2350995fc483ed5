"""Builds the wheel: the Python package, with all that it needs to run on this platform.

It is a build backend for pip (PEP 517) that needs a JDK, Maven, Node.js for the page, and no Python package.
"""

from __future__ import annotations

import base64
import hashlib
import re
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import binaries
import bundle

MODULE = bundle.EXAMPLES / "python"
PROGRAMS = re.compile(r".*/runtime/(bin/.*|lib/(jspawnhelper|jexec))")

METADATA = """\
Metadata-Version: 2.1
Name: orcaclip
Version: {version}
Summary: Exact audio from Orcasound's HLS archive, and the loop from a few labels to a training set
License: MIT
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Requires-Dist: soundfile>=0.10
Description-Content-Type: text/markdown

{readme}
The wheel's Java runtime is OpenJDK, under the GPL 2 with the Classpath Exception: see `orcaclip/bundle/runtime/legal`.
The jars inside it keep their own licences. ffmpeg's libraries are its LGPL build.
"""


class UnsupportedOperation(Exception):
    """PEP 517's name for a hook that cannot be served."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("orcaclip is built from its whole repository, so it has no sdist. Build a wheel.")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Writes the wheel into a folder, and returns its file name."""
    bundle.build()
    platform, bundled = bundle.gather()
    platform_tag, foreign = binaries.platform_tag(platform, bundle.native_files(bundled))
    if foreign:
        print(f"note: this wheel is for systems that have {', '.join(foreign)}.", file=sys.stderr)
    tag = f"py3-none-{platform_tag}"
    version = ElementTree.parse(bundle.ROOT / "pom.xml").findtext("{*}properties/{*}revision")
    info = f"orcaclip-{version}.dist-info"

    files = bundle.folder("orcaclip", MODULE / "src/main/python/orcaclip", "*.py", "py.typed")
    files.update({f"orcaclip/bundle/{path}": data for path, data in bundled.items()})
    files[f"{info}/LICENSE"] = (bundle.ROOT / "LICENSE").read_bytes()
    readme = (bundle.ROOT / "README.md").read_text(encoding="utf-8")
    files[f"{info}/METADATA"] = METADATA.format(version=version, readme=readme).encode()
    files[f"{info}/entry_points.txt"] = b"[console_scripts]\norcaclip = orcaclip.__main__:main\n"
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: orcaclip\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(f"{name},sha256={digest(data)},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = Path(wheel_directory, f"orcaclip-{version}-{tag}.whl")
    wheel.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if PROGRAMS.fullmatch(name) else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel.name


def digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    print(MODULE / "dist" / build_wheel(str(MODULE / "dist")))
