"""Reads a set by its loaders' rules, and compares each sample with a WAV.

Usage: read_set.py SET WAVS. WAVS holds <key>.wav for every sample. Prints the number of samples.
"""
import csv
import hashlib
import io
import json
import sys
import tarfile
import wave
from pathlib import Path

import numpy
import soundfile


def from_shards(folder):
    for name, count in json.loads((folder / "sizes.json").read_text()).items():
        # A stream, as WebDataset reads it: the files of a sample must be neighbours.
        with tarfile.open(folder / name, "r|") as tar:
            files = [(member.name.split(".", 1), tar.extractfile(member).read()) for member in tar]
        assert len(files) == 2 * count, name
        for ((key, _), audio), (json_name, text) in zip(files[::2], files[1::2]):
            assert json_name == [key, "json"], json_name
            fields = json.loads(text)
            for words in fields["text"], fields["tag"]:
                assert isinstance(words, list) and words and all(isinstance(word, str) for word in words), fields
            assert " | ".join(fields["text"]) == fields["original_data"]["text"]
            yield key, audio, fields["original_data"]


def from_audiofolder(folder):
    lines = [json.loads(line) for line in (folder / "metadata.jsonl").read_bytes().splitlines()]
    assert {line["file_name"] for line in lines} | {"metadata.jsonl"} == {file.name for file in folder.iterdir()}
    for line in lines:
        yield line["key"], (folder / line["file_name"]).read_bytes(), line


def main(root, wavs):
    with open(root / "index.csv", encoding="utf-8", newline="") as file:
        index = {row["key"]: row for row in csv.DictReader(file)}
    total = len(index)
    shapes = set()
    for folder in (root / split for split in ("train", "valid", "test") if (root / split).exists()):
        for key, audio, fields in (from_shards if (folder / "sizes.json").exists() else from_audiofolder)(folder):
            row = index.pop(key)
            assert (row["split"], row["text"], row["label"]) == (folder.name, fields["text"], fields["label"]), key
            shapes.add(tuple((name, type(value)) for name, value in fields.items()))
            samples, rate = soundfile.read(io.BytesIO(audio))
            expected, expected_rate = soundfile.read(wavs / (key + ".wav"))
            assert rate == expected_rate and numpy.array_equal(samples, expected), key
            if audio.startswith(b"fLaC"):
                # `flac --test` compares this MD5 with that of the samples as a WAV stores them.
                with wave.open(str(wavs / (key + ".wav"))) as wav:
                    assert audio[26:42] == hashlib.md5(wav.readframes(wav.getnframes())).digest(), key
    assert not index, f"only in the index: {list(index)}"
    assert len(shapes) == 1, shapes
    print(total)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
