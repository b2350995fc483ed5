"""Prints all that a trainer reads from a set's splits as JSON, by split and key. Audio stands as its SHA-256."""

import csv
import hashlib
import json
import sys
import tarfile
from datetime import datetime
from pathlib import Path


def with_times_as_numbers(fields):
    return {**fields, **{name: datetime.fromisoformat(fields[name]).timestamp() for name in ("start", "end")}}


def describe(name, data):
    if name.endswith(".json"):
        fields = json.loads(data)
        return {**fields, "original_data": with_times_as_numbers(fields["original_data"])}
    return hashlib.sha256(data).hexdigest()


folder = Path(sys.argv[1])
with open(folder / "index.csv", encoding="utf-8", newline="") as index:
    found = {row["key"]: with_times_as_numbers(row) for row in csv.DictReader(index)}
found["samples"] = len(found)
for file in folder.glob("[!.]*/*"):
    place = f"{file.parent.name}/{file.name}"
    if file.suffix == ".tar":
        with tarfile.open(file) as tar:
            found[place] = {member.name: describe(member.name, tar.extractfile(member).read()) for member in tar}
    elif file.suffix == ".jsonl":
        found[place] = [with_times_as_numbers(json.loads(line)) for line in file.read_bytes().splitlines()]
    else:
        found[place] = hashlib.sha256(file.read_bytes()).hexdigest()
print(json.dumps(found))
