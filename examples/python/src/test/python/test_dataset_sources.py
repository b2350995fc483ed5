"""Datasets of a DataFrame, and of the folder of a set. The sets are made by the orcaclip command on PATH."""

import os
import pickle
import shutil
import subprocess
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest
from conftest import FEED, SAMPLE_ARCHIVE, TEN
from torch.utils.data import DataLoader

import orcaclip

TEXTS = ['=1+1, "très"\nfort', "'@home", "plain"]


def test_a_frame_is_read_with_its_own_types(clipper):
    frame = pd.DataFrame({
        "start": pd.to_datetime([TEN + timedelta(seconds=0.25), TEN, None, TEN]).tz_convert("America/Los_Angeles"),
        "duration": pd.to_timedelta([1.5, 2, 1, 1], unit="s"),
        "text": ["two\nlines", None, "no time", "# last"],
        "label": [["orca", "vessel"], "orca", None, np.nan],
        "animals": [3, None, 1, 2],
        "score": np.float32([0.1, 0.2, 0.3, 1e-7]),
    }).set_index("start")
    with pytest.raises(orcaclip.InputError, match="(?s)the DataFrame: 1 of 4 rows.*row 2: start is empty"):
        orcaclip.Dataset(frame, clipper, feed=FEED)

    rows = orcaclip.Dataset(frame, clipper, feed=FEED, skip_bad_rows=True)
    assert [(row.line, row.text, row.label, row.seconds) for row in rows] == [
        (0, "two\nlines", "orca;vessel", 1.5), (1, "", "orca", 2), (3, "# last", "", 1),
    ]
    assert (rows[0].columns["animals"], rows[0].columns["score"]) == ("3", "0.1")
    assert np.array_equal(rows[0].samples, clipper.read(FEED, TEN + timedelta(seconds=0.25), seconds=1.5).samples)


def test_a_frames_naive_times_need_a_zone(clipper):
    frame = pd.DataFrame({"feed": FEED, "start": [pd.Timestamp("2025-09-12 03:00")], "duration": 1})
    with pytest.raises(orcaclip.InputError, match="tz="):
        orcaclip.Dataset(frame, clipper)
    assert orcaclip.Dataset(frame, clipper, tz="America/Los_Angeles")[0].start == TEN
    with pytest.raises(orcaclip.InputError, match="^the DataFrame.*missing column start"):
        orcaclip.Dataset(frame.drop(columns="start"), clipper)


@pytest.fixture(scope="module", params=["--layout audiofolder", "--layout webdataset --shard-size 2 --audio wav"])
def exported(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    pd.DataFrame({
        "start": [TEN, TEN + timedelta(seconds=10.25), TEN + timedelta(seconds=30)], "duration": [3, 1, 1],
        "text": TEXTS, "label": ["orca", "seal", "orca"], "split": ["train", "train", "test"], "note": ["-x", "", ""],
    }).to_csv(folder / "list.csv", index=False)
    options = f"--feed {FEED} --window 1 --sample-rate 16000 --channel both {request.param}".split()
    subprocess.run(
        ["orcaclip", "export", folder / "list.csv", "--archive", SAMPLE_ARCHIVE, "--to", folder / "set", *options],
        check=True,
    )
    return folder / "set"


def test_a_split_is_read_without_java(exported, monkeypatch):
    with orcaclip.Clipper(SAMPLE_ARCHIVE, sample_rate=16_000, channel="both") as clipper:
        expected = clipper.read(FEED, TEN + timedelta(seconds=10.25), seconds=1)
    monkeypatch.setenv("JAVA_HOME", str(exported))

    rows = pickle.loads(pickle.dumps(orcaclip.Dataset(exported, split="train")))
    assert [(row.text, row.label) for row in rows] == 3 * [(TEXTS[0], "orca")] + [(TEXTS[1], "seal")]
    assert (rows[3].start, rows[3].rate, rows[3].feed) == (expected.start, 16_000, FEED)
    assert np.abs(rows[3].samples - expected.samples).max() <= 2 ** -15
    assert rows[0].columns == {
        "key": "orcasound_lab_20250912T100000_1s", "split": "train", "origin": "list.csv", "note": "-x",
    }
    (batch,) = DataLoader(rows, batch_size=4, num_workers=1, timeout=120)
    assert tuple(batch.samples.shape) == (4, 16_000, 2)


def test_pandas_parses_the_times_of_the_index(exported, clipper):
    index = pd.read_csv(exported / "index.csv")
    starts = pd.to_datetime(index.start, format="%Y-%m-%dT%H:%M:%S.%f%z")
    assert [row.start for row in orcaclip.Dataset(index, clipper)] == list(starts)


def test_mistakes_name_their_remedy(exported, tmp_path):
    with pytest.raises(orcaclip.InputError, match='several splits.*split="train" or split="test"'):
        orcaclip.Dataset(exported)
    with pytest.raises(orcaclip.InputError, match="no split 'valid'"):
        orcaclip.Dataset(exported, split="valid")
    with pytest.raises(orcaclip.InputError, match="no index.csv"):
        orcaclip.Dataset(tmp_path)
    with pytest.raises(orcaclip.InputError, match="Give a Clipper"):
        orcaclip.Dataset(SAMPLE_ARCHIVE / "manifest.csv")


def test_a_set_that_changes_or_lacks_audio_gives_no_wrong_sample(exported, tmp_path):
    copy = shutil.copytree(exported, tmp_path / "set")
    rows = orcaclip.Dataset(copy, split="test")
    (audio,) = [file for file in (copy / "test").iterdir() if "json" not in file.suffix]
    os.truncate(audio, 600)
    with pytest.raises(orcaclip.StoreError, match="has changed"):
        rows[0]
    with pytest.raises(orcaclip.StoreError, match="again"):
        orcaclip.Dataset(copy, split="test")[0]
    audio.unlink()
    with pytest.raises(orcaclip.StoreError, match="lacks the audio of 1 samples"):
        orcaclip.Dataset(copy, split="test")
