"""Scans the sample archive with a real pretrained model, as a function and as ONNX, and checks the stored vectors.

The model is the encoder of openai/whisper-tiny, which is downloaded. It is no model of whales: this tests the plumbing,
and shows how to put a spectrogram model into a file that takes a waveform. It needs the orcaclip package, torch,
transformers and onnx.

    python examples/model-scan/try_whisper.py [COMMAND]      # COMMAND is the orcaclip launcher
"""

import subprocess
import sys
import tempfile
from datetime import timezone
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from transformers import WhisperFeatureExtractor, WhisperModel

import orcaclip

ROOT = Path(__file__).resolve().parents[2]
ARCHIVE = ROOT / "examples" / "sample-archive"
FEED, START, SECONDS = "orcasound_lab", "2025-09-12T10:00:00Z", 30
RATE, WINDOW = 16_000, 3
# The encoder takes 30 s, and gives 50 vectors a second. Only those of the window are averaged.
STEPS = 50 * WINDOW

extractor = WhisperFeatureExtractor.from_pretrained("openai/whisper-tiny")
encoder = WhisperModel.from_pretrained("openai/whisper-tiny", attn_implementation="eager").encoder.eval()


@torch.no_grad()
def whisper(samples: Any) -> dict[str, torch.Tensor]:
    spectrograms = extractor(list(samples), sampling_rate=RATE, return_tensors="pt").input_features
    return {"embedding": encoder(spectrograms).last_hidden_state[:, :STEPS].mean(dim=1)}


class FromWaveform(torch.nn.Module):
    """The same, with the spectrogram in the graph. Its Fourier transform is a convolution, which every runtime has."""

    def __init__(self) -> None:
        super().__init__()
        self.encoder = encoder
        waves = torch.fft.rfft(torch.diag(torch.hann_window(400))).T
        self.register_buffer("waves", torch.cat([waves.real, waves.imag])[:, None])
        self.register_buffer("bands", torch.tensor(extractor.mel_filters.T, dtype=torch.float32))

    def forward(self, samples: torch.Tensor) -> torch.Tensor:
        padded = torch.nn.functional.pad(samples[:, None], (0, (30 - WINDOW) * RATE))
        padded = torch.nn.functional.pad(padded, (200, 200), mode="reflect")
        squares = torch.nn.functional.conv1d(padded, self.waves, stride=160)[..., :-1] ** 2
        levels = (self.bands @ (squares[:, :201] + squares[:, 201:])).clamp(min=1e-10).log10()
        levels = torch.maximum(levels, levels.amax(dim=(1, 2), keepdim=True) - 8)
        return self.encoder((levels + 4) / 4).last_hidden_state[:, :STEPS].mean(dim=1)


def write_onnx(file: Path) -> None:
    torch.onnx.export(
        FromWaveform().eval(), (torch.zeros(2, WINDOW * RATE),), file, dynamo=False, input_names=["samples"],
        output_names=["embedding"], dynamic_axes={"samples": {0: "batch"}, "embedding": {0: "batch"}},
    )
    model = onnx.load(file)
    onnx.helper.set_model_props(model, {"sample_rate": str(RATE)})
    onnx.save(model, file)


def main(folder: Path, command: list[str]) -> None:
    write_onnx(folder / "whisper.onnx")
    subprocess.run([
        *command, "scan", "--archive", ARCHIVE, "--feed", FEED, "--start", START, "--duration", str(SECONDS),
        "--model", folder / "whisper.onnx", "--batch", "4", "--to", folder / "onnx",
    ], check=True)
    with orcaclip.Clipper(ARCHIVE, sample_rate=RATE) as clipper:
        clipper.scan(whisper, FEED, START, seconds=SECONDS, length=WINDOW, batch=4, to=folder / "function")
        hours = {form: dict(np.load(folder / form / FEED / "2025-09-12T10.npz")) for form in ("function", "onnx")}
        starts = [start.replace(tzinfo=timezone.utc) for start in hours["function"]["start"].tolist()]
        audio = [clipper.read(FEED, start, seconds=WINDOW).samples for start in starts]
    own = np.concatenate([whisper([samples])["embedding"].numpy() for samples in audio])
    neighbours = np.linalg.norm(own[1:] - own[:-1], axis=1).min() / np.linalg.norm(own, axis=1).max()
    print(f"{len(own)} vectors of {own.shape[1]}. Neighbouring windows differ by at least {neighbours:.1e}.")
    for form, hour in hours.items():
        error = (np.linalg.norm(hour["embedding"] - own, axis=1) / np.linalg.norm(own, axis=1)).max()
        print(f"{form}: the stored vectors differ from the model's own by at most {error:.1e} of their length.")
        if error > min(2e-3, neighbours / 5):
            sys.exit("That is too much.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1:] or [str(ROOT / "orcaclip")])
