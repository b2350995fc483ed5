"""Audio as a notebook shows it: a player above a spectrogram, in HTML with no script and no outside file."""

from __future__ import annotations

import base64
import html
import io
import wave

import numpy as np
from numpy.typing import NDArray

from . import _spectrogram

# The player's audio is saved inside the notebook, so a long read must not put all of its own there.
_MOST_PLAYER_SAMPLES = 6_000_000


def to_html(samples: NDArray[np.float32], rate: int, gaps: list[tuple[float, float]], caption: str) -> str:
    """Each gap is its offset and its length, in seconds."""
    frames = samples.reshape(len(samples), 1) if samples.ndim == 1 else samples
    if not len(frames):
        return f"<p>{html.escape(caption)}</p>"
    played = frames[:_MOST_PLAYER_SAMPLES // frames.shape[1]]
    peak = float(np.abs(played).max())
    # Hydrophone audio is often too quiet to hear at its own level.
    gain = 0.9 / peak if peak > 0 else 1.0
    part = "" if len(played) == len(frames) else f" the first {len(played) / rate:g} s,"
    source = base64.b64encode(_wav(played * gain, rate)).decode()
    return (
        '<figure style="margin:0;max-width:900px">'
        f"<figcaption>{html.escape(caption)}</figcaption>"
        f'<audio controls style="width:100%" src="data:audio/wav;base64,{source}"></audio>'
        f'<div style="font-size:smaller;opacity:0.7">Plays{part} with a gain of {20 * np.log10(gain):+.0f} dB.</div>'
        f"{_spectrogram.to_svg(frames, rate, gaps)}</figure>"
    )


def _wav(frames: NDArray[np.float32], rate: int) -> bytes:
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setnchannels(frames.shape[1])
        writer.setsampwidth(2)
        writer.setframerate(rate)
        writer.writeframes(np.round(frames * 32767).astype(np.int16).tobytes())
    return file.getvalue()
