"""Hugging Face's datasets and webdataset load both layouts and a batch folder. Runs in an empty folder."""
import csv
import io
import json
import subprocess
from glob import glob
from pathlib import Path

import datasets
import soundfile
import webdataset
from sets import ARCHIVE, assert_audio, export

datasets.disable_progress_bars()
SPLITS = {"train": "train", "validation": "valid", "test": "test"}


def samples(audio):
    decoded = audio.get_all_samples()
    assert decoded.sample_rate == 48_000
    return decoded.data.numpy()


def assert_all(found, index):
    """Takes the key, split, texts and audio of each sample that a loader gave."""
    assert sorted(key for key, *_ in found) == sorted(index) and len({row["split"] for row in index.values()}) == 3
    for key, split, texts, audio in found:
        assert (split, " | ".join(texts)) == (index[key]["split"], index[key]["text"])
        assert_audio(audio, index[key])


index = export("folders", "audiofolder", 3)
for loaded in datasets.load_dataset("folders"), datasets.load_dataset("audiofolder", data_dir="folders"):
    assert_all(
        [(row["key"], SPLITS[split], row["captions"], samples(row["audio"]))
         for split in loaded for row in loaded[split]],
        index,
    )

index = export("shards", "webdataset", 3)
assert 'load_dataset("PATH/OF/THIS/FOLDER")' in Path("shards/README.md").read_text()
for streaming in False, True:
    loaded = datasets.load_dataset("shards", streaming=streaming)
    assert_all(
        [(row["__key__"], SPLITS[split], row["json"]["text"], samples(row["flac"]))
         for split in loaded for row in loaded[split]],
        index,
    )
assert_all(
    [(row["__key__"], split, json.loads(row["json"])["text"], soundfile.read(io.BytesIO(row["flac"]))[0])
     for split in SPLITS.values() for row in webdataset.WebDataset(glob(f"shards/{split}/*.tar"), shardshuffle=False)],
    index,
)

subprocess.run(["orcaclip", "batch", ARCHIVE / "manifest.csv", "--archive", ARCHIVE, "--out", "batch"], check=True)
with open(ARCHIVE / "manifest.csv", encoding="utf-8") as manifest:
    rows = {row["text"]: row for row in csv.DictReader(manifest)}
pairs = datasets.load_dataset("audiofolder", data_dir="batch/clips")["train"]
assert sorted(pairs["text"]) == sorted(rows)
for pair in pairs:
    assert_audio(samples(pair["audio"]), rows[pair["text"]])
print(f"datasets {datasets.__version__} and webdataset load {len(index)} samples a layout and {len(pairs)} pairs")
