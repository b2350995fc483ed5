"""Checks what loop.ipynb showed and wrote. Takes the executed notebook, and runs in its folder."""

import csv
import json
import sys
from pathlib import Path

cells = {cell["id"]: cell.get("outputs", []) for cell in json.loads(Path(sys.argv[1]).read_text())["cells"]}


def shown(cell, kind):
    return "".join(line for output in cells[cell] for line in output.get("data", {}).get(kind, []))


assert "<audio" in shown("hear", "text/html") and "Frequency (kHz)" in shown("hear", "text/html")
assert "in the split test" in shown("score", "text/plain")

with open("out/scores/events.tsv") as table:
    scores = {row["submission"]: row for row in csv.DictReader(table, delimiter="\t")}
# Two sounds in five are calls, so that is the precision of a search or a detector that takes any sound.
assert float(scores["first search"]["precision"]) > 0.9, scores
assert float(scores["detector"]["average_precision"]) > 0.5, scores
print("The notebook finds calls, and its detector has an average precision of", scores["detector"]["average_precision"])
