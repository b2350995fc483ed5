"""Builds and gathers what the wheel holds beside the Python code: jars, the page, the sample archive and a runtime."""

from __future__ import annotations

import io
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import runtime

ROOT = Path(__file__).resolve().parents[4]
EXAMPLES = ROOT / "examples"
JARS = {"python": "python-bridge", **{name: name for name in ("clip-worker", "model-scan", "model-scoring")}}
UNUSED_OF_FFMPEG = r"avdevice|avfilter|swscale|/ff(mpeg|probe)(\.exe)?$"
PLATFORMS = {
    "linux-x86_64": "linux-x64",
    "linux-arm64": "linux-aarch64",
    "macosx-x86_64": "osx-x64",
    "macosx-arm64": "osx-aarch64",
    "windows-x86_64": "win-x64",
}
"""Each platform's name in JavaCPP, and in ONNX Runtime."""


def build() -> None:
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit(
            "error: building orcaclip's wheel needs JDK 17 and Maven, and mvn is not on PATH."
            " Install them (apt install maven, brew install maven), or install a wheel that was built elsewhere."
        )
    if not (ROOT / "clip-api").is_dir():
        sys.exit("error: examples/python is built inside orcaclip's repository. Use pip 21.3 or later, in a clone.")
    modules = ",".join(f"examples/{module}" for module in JARS)
    skips = ["-Dmaven.test.skip", "-Dmaven.javadoc.skip", "-Dmaven.source.skip", "-Dassembly.skipAssembly"]
    if subprocess.call([maven, "-B", "-q", "-pl", modules, "-am", "package", *skips], cwd=ROOT, stdout=sys.stderr):
        sys.exit("error: Maven could not build the jars; its output is above. It needs a JDK, 17 or later.")
    if not shutil.which("sh") or subprocess.call(["sh", str(EXAMPLES / "clip-browser/build")], stdout=sys.stderr):
        print("warning: the page could not be built, so serve will have only its endpoints.", file=sys.stderr)


def gather() -> tuple[str, dict[str, bytes]]:
    """Returns the platform, and the files by their paths in the bundle."""
    files = {"jvm.options": (EXAMPLES / "cli-kit/src/sh/jvm.options").read_bytes()}
    for module, name in JARS.items():
        jar = EXAMPLES / module / "target" / f"{name}.jar"
        files.update({path: (jar.parent / path).read_bytes() for path in [jar.name, *class_path(jar)]})
    platform = next(name for name in PLATFORMS if any(path.endswith(f"-{name}.jar") for path in files))
    for path in files:
        if "bytedeco.ffmpeg" in path and platform in path:
            files[path] = without(files[path], UNUSED_OF_FFMPEG)
        elif "onnxruntime" in path:
            files[path] = without(files[path], rf"/native/(?!{PLATFORMS[platform]}/)|\.pdb$|\.dSYM/")
    files.update(folder("page", EXAMPLES / "clip-browser/dist", "**/*"))
    files.update(folder("sample-archive", EXAMPLES / "sample-archive", "rpi_*/**/*", "*.csv"))
    with tempfile.TemporaryDirectory() as scratch:
        runtime.link(Path(scratch, "runtime"))
        files.update(folder("runtime", Path(scratch, "runtime"), "**/*"))
    return platform, files


def class_path(jar: Path) -> list[str]:
    """The jars that the manifest names. target/lib may also hold those of earlier builds."""
    with zipfile.ZipFile(jar) as archive:
        manifest = archive.read("META-INF/MANIFEST.MF").decode().replace("\r\n ", "")
    return str(re.findall(r"^Class-Path: (.*)", manifest, re.MULTILINE)[0]).split()


def without(jar: bytes, unused: str) -> bytes:
    """Returns a jar without the entries that match. It is not compressed, since the wheel is."""
    smaller = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(jar)) as source, zipfile.ZipFile(smaller, "w") as target:
        for entry in source.infolist():
            if not re.search(unused, entry.filename):
                target.writestr(zipfile.ZipInfo(entry.filename, entry.date_time), source.read(entry))
    return smaller.getvalue()


def folder(name: str, source: Path, *patterns: str) -> dict[str, bytes]:
    found = sorted(file for pattern in patterns for file in source.glob(pattern) if file.is_file())
    return {f"{name}/{file.relative_to(source).as_posix()}": file.read_bytes() for file in found}


def native_files(files: dict[str, bytes]) -> dict[str, bytes]:
    """Returns the runtime's files, and those that the jars of native libraries unpack."""
    found = {path: data for path, data in files.items() if path.startswith("runtime/")}
    for path, data in files.items():
        if "bytedeco" in path or "onnxruntime" in path:
            with zipfile.ZipFile(io.BytesIO(data)) as jar:
                found.update({name: jar.read(name) for name in jar.namelist() if not name.endswith(".class")})
    return found
