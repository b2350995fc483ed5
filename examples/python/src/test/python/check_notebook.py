"""Checks what detector.ipynb showed and wrote. Takes the executed notebook, and runs in its folder."""

import csv
import json
import sys
from pathlib import Path

cells = {cell["id"]: cell.get("outputs", []) for cell in json.loads(Path(sys.argv[1]).read_text())["cells"]}


def shown(cell, kind):
    return "".join(line for output in cells[cell] for line in output.get("data", {}).get(kind, []))


assert "<audio" in shown("read", "text/html") and "Frequency (kHz)" in shown("read", "text/html")
assert "torch.Size([4, 320000])" in shown("load", "text/plain")

with open("out/scores/metrics.tsv") as table:
    scores = {row["dataset"]: float(row["AUPRC"]) for row in csv.DictReader(table, delimiter="\t")}
# Calls fill a fifth of the time, which is what a detector with wrong times would score.
assert scores["orcasound_lab"] > 0.9, scores
print("The notebook shows a clip, loads a batch, and its detector scores", scores["orcasound_lab"])
