"""LAION-CLAP's own loader reads an export, with the options that docs/training.md gives. Runs in an empty folder."""
import json
import re
import sys
from pathlib import Path

from sets import ARCHIVE, assert_audio, export

import laion_clap
from laion_clap.training.data import get_data
from laion_clap.training.params import parse_args

index = export("set1", "webdataset", 10)
options = re.findall(r"`(--dataset-type [^`]*)`", (ARCHIVE.parents[1] / "docs/training.md").read_text())[0]
sys.argv[1:] = [*options.split(), "--batch-size", "2", "--workers", "1", "--tmodel", "roberta"]
arguments = parse_args()
arguments.world_size = 1
model = Path(laion_clap.__file__).parent / "clap_module/model_configs/HTSAT-tiny.json"
data = get_data(arguments, json.loads(model.read_text()))

for name, splits in ("train", {"train"}), ("val", {"valid", "test"}):
    wanted = {key for key, row in index.items() if row["split"] in splits}
    seen = set()
    for batch in data[name].dataloader:
        assert batch["waveform"].shape[1] == 480_000 and batch["text"]["input_ids"].shape[1] == 77
        for key, text, audio in zip(batch["__key__"], batch["full_text"], batch["waveform"]):
            assert " | ".join(text) == index[key]["text"]
            assert_audio(audio, index[key], steps=2.5)  # The loader rounds to 16 bits once more, towards zero.
            seen.add(key)
    # In training, the loader drops a last batch that is not full.
    assert seen and seen <= wanted and len(wanted - seen) <= (name == "train"), (seen, wanted)
print(f"LAION-CLAP loads batches of {len(index)} samples")
