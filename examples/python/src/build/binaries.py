"""Reads from native libraries what they need of a system, and names the wheel's platform after that."""

from __future__ import annotations

import re
import struct
from typing import Iterable, Iterator

# Those of PEP 600's libraries that the binaries use. Any other must be in the wheel.
ON_EVERY_LINUX = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|resolv|util|z|gcc_s|stdc\+\+))\.so\.\d+")
ARCHITECTURES = {"linux-arm64": "aarch64", "macosx-arm64": "arm64"}
DT_NEEDED, DT_SONAME = 1, 14


def platform_tag(platform: str, files: dict[str, bytes]) -> tuple[str, list[str]]:
    """Returns the tag for files of a platform such as linux-x86_64, and the libraries that a system must add."""
    architecture = ARCHITECTURES.get(platform, "x86_64")
    if platform.startswith("windows"):
        return "win_amd64", []
    if platform.startswith("macosx"):
        major, minor = max(oldest_macos(data) for data in files.values() if data[:4] == b"\xcf\xfa\xed\xfe")
        # From macOS 11 on, pip knows only whole versions.
        return f"macosx_{major + (minor > 0)}_0_{architecture}" if major > 10 else f"macosx_11_0_{architecture}", []
    binaries = {name: data for name, data in files.items() if data[:4] == b"\x7fELF"}
    inside = {name.rpartition("/")[2] for name in binaries}
    inside |= {library for data in binaries.values() for library in libraries(data, DT_SONAME)}
    needed = {library for data in binaries.values() for library in libraries(data, DT_NEEDED)}
    foreign = sorted(library for library in needed - inside if not ON_EVERY_LINUX.fullmatch(library))
    if foreign:
        return f"linux_{architecture}", foreign
    return f"manylinux_2_{oldest_glibc(binaries.values())}_{architecture}", []


def oldest_glibc(binaries: Iterable[bytes]) -> int:
    """Returns the N of the newest symbol version GLIBC_2.N that any of them names."""
    return max(int(minor) for data in binaries for minor in re.findall(rb"\0GLIBC_2\.(\d+)", data))


def libraries(elf: bytes, wanted: int) -> Iterator[str]:
    """Lists the names that have one tag in the dynamic section of a 64-bit, little-endian ELF file."""
    (table,), (entry_size, count) = struct.unpack_from("<Q", elf, 40), struct.unpack_from("<HH", elf, 58)
    sections = [struct.unpack_from("<4xI16xQQI", elf, table + n * entry_size) for n in range(count)]
    for kind, offset, size, link in sections:
        if kind == 6:  # SHT_DYNAMIC
            for tag, name in struct.iter_unpack("<qQ", elf[offset : offset + size]):
                if tag == wanted:
                    start = sections[link][1] + name
                    yield elf[start : elf.index(b"\0", start)].decode()


def oldest_macos(macho: bytes) -> tuple[int, int]:
    """Returns the version in a 64-bit Mach-O file's LC_BUILD_VERSION or LC_VERSION_MIN_MACOSX."""
    place = 32
    for _ in range(struct.unpack_from("<I", macho, 16)[0]):
        command, size = struct.unpack_from("<II", macho, place)
        if command in (0x32, 0x24):
            version = struct.unpack_from("<I", macho, place + (12 if command == 0x32 else 8))[0]
            return version >> 16, version >> 8 & 0xFF
        place += size
    return 0, 0
