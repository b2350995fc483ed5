"""Writes a scan of random vectors (make FOLDER COUNT), or searches one with numpy (search FOLDER)."""

import io
import json
import sys
import zipfile
from pathlib import Path

import numpy as np

DIMENSIONS = 1536
WINDOWS_AN_HOUR = 720
START = np.datetime64("2025-09-12T00:00:00", "us")


def make(folder: Path, count: int) -> None:
    (folder / "orcasound_lab").mkdir(parents=True)
    (folder / "scan.json").write_text(json.dumps({
        "schema_version": 1, "archive": folder.as_uri(), "is_playlist": False, "channel": "mix", "clock_offset_s": 2,
        "sample_rate": 32000, "window_s": 5, "hop_s": 5, "peak": 0, "include_dead": False, "model": "random",
        "dimensions": DIMENSIONS, "classes": [], "test_scores": [], "test_embedding": [],
    }))
    random = np.random.default_rng(1)
    for first in range(0, count, WINDOWS_AN_HOUR):
        start = START + np.arange(first, min(count, first + WINDOWS_AN_HOUR)) * np.timedelta64(5, "s")
        np.savez(
            folder / "orcasound_lab" / f"{start[0].astype('datetime64[h]')}.npz",
            start=start, unheard_start=start[:0], unheard_reason=np.array([], "U3"),
            scores=np.zeros((len(start), 0), np.float32),
            embedding=random.standard_normal((len(start), DIMENSIONS), np.float32).astype(np.float16),
        )


def mapped_vectors(file: Path) -> np.ndarray:
    """Faster than np.load, which copies the array and checks its checksum."""
    with zipfile.ZipFile(file) as archive, open(file, "rb") as raw:
        raw.seek(archive.getinfo("embedding.npy").header_offset + 26)
        name, extra = np.frombuffer(raw.read(4), "<u2")
        raw.seek(int(name + extra), io.SEEK_CUR)
        np.lib.format.read_magic(raw)
        shape, _, kind = np.lib.format.read_array_header_1_0(raw)
        return np.memmap(file, kind, "r", raw.tell(), shape)


def search(folder: Path) -> None:
    """Prints the seconds from the start to the window that is most like the first."""
    files = sorted(folder.glob("*/*.npz"))
    example = mapped_vectors(files[0])[0].astype(np.float32)
    cosines = []
    for file in files:
        vectors = mapped_vectors(file).astype(np.float32)
        cosines.append(vectors @ example / np.sqrt(np.einsum("ij,ij->i", vectors, vectors)))
    print(5 * (1 + np.concatenate(cosines)[1:].argmax()))


if __name__ == "__main__":
    if sys.argv[1] == "make":
        make(Path(sys.argv[2]), int(sys.argv[3]))
    else:
        search(Path(sys.argv[2]))
