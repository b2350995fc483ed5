"""Holds the wheel's tag to its binaries, as pyelftools and macholib read them.

Takes the wheel, and a folder with ffmpeg's jars for the other platforms.
"""
import io
import os
import sys
import tempfile
import zipfile
from pathlib import Path

from elftools.elf.elffile import ELFFile
from macholib.MachO import MachO

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "examples/python/src/build"))
import binaries  # noqa: E402
import bundle  # noqa: E402


def unpack(archive):
    with zipfile.ZipFile(archive) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def linux_needs(files):
    """Returns the newest glibc that the files ask for, and the libraries that they lack."""
    versions, libraries, inside = {0}, set(), {Path(name).name for name in files}
    for data in files.values():
        if data[:4] == b"\x7fELF":
            elf = ELFFile(io.BytesIO(data))
            dynamic = elf.get_section_by_name(".dynamic")
            libraries |= {tag.needed for tag in dynamic.iter_tags("DT_NEEDED")}
            inside |= {tag.soname for tag in dynamic.iter_tags("DT_SONAME")}
            for section in elf.iter_sections("SHT_GNU_verneed"):
                names = [version.name for _, wanted in section.iter_versions() for version in wanted]
                versions |= {int(name.split(".")[1]) for name in names if name.startswith("GLIBC_2.")}
    return max(versions), sorted(name for name in libraries - inside if not binaries.ON_EVERY_LINUX.fullmatch(name))


def macos_needs(files):
    versions = []
    for data in (data for name, data in files.items() if name.endswith(".dylib")):
        with tempfile.NamedTemporaryFile() as file:
            file.write(data)
            file.flush()
            commands = [command for _, command, _ in MachO(file.name).headers[0].commands]
        versions += [command.minos >> 16 for command in commands if hasattr(command, "minos")]
    return max(versions)


wheel = Path(sys.argv[1])
glibc, lacking = linux_needs(bundle.native_files({name[16:]: data for name, data in unpack(wheel).items()}))
assert wheel.stem.split("-")[-1].startswith("linux_" if lacking else f"manylinux_2_{glibc}_"), (glibc, lacking)
# PyPI refuses the plain tag. A JDK that brings its own libraries must not need it.
assert not (lacking and os.environ.get("ORCACLIP_RUNTIME_JDK")), lacking

for platform, tag in ("linux-arm64", "linux_aarch64"), ("macosx-arm64", "macosx_15_0_arm64"), (
    "macosx-x86_64", "macosx_15_0_x86_64"
):
    (jar,) = Path(sys.argv[2]).glob(f"ffmpeg-*-{platform}.jar")
    files = unpack(io.BytesIO(bundle.without(jar.read_bytes(), bundle.UNUSED_OF_FFMPEG)))
    found, foreign = binaries.platform_tag(platform, files)
    assert found == tag, found
    if foreign:
        assert linux_needs(files) == (35, foreign), linux_needs(files)
        # The Dockerfile installs these.
        assert foreign == ["libdrm.so.2", "libva-drm.so.2", "libva.so.2"], foreign
    else:
        assert macos_needs(files) == 15
print(f"{wheel.name} needs glibc 2.{glibc}{''.join(f', {name}' for name in lacking)}")
