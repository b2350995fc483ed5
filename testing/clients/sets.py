"""Makes sets of the sample archive with the installed command, and says what their samples should hold."""
import csv
import subprocess
from pathlib import Path

import numpy as np

import orcaclip

ARCHIVE = Path(__file__).resolve().parents[2] / "examples/sample-archive"
clipper = orcaclip.Clipper(ARCHIVE)


def export(folder, layout, window):
    """Returns the index's rows by their keys."""
    shards = ["--shard-size", "4"] if layout == "webdataset" else []
    subprocess.run(
        ["orcaclip", "export", ARCHIVE / "sheet.csv", "--archive", ARCHIVE, "--feed", "orcasound_lab", "--to", folder,
         "--tz", "America/Los_Angeles", "--layout", layout, "--window", str(window), *shards],
        check=True, stdout=subprocess.DEVNULL,
    )
    with open(Path(folder, "index.csv"), encoding="utf-8") as index:
        return {row["key"]: row for row in csv.DictReader(index)}


def assert_audio(samples, row, steps=1):
    """The loader's audio is the archive's at the row's time, to so many 16-bit steps."""
    expected = clipper.read(row["feedSlug"], row["start"], row["end"]).samples
    np.testing.assert_allclose(np.ravel(samples), expected, rtol=0, atol=steps / 32768)
