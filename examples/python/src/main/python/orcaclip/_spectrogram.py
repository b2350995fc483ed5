"""A labelled spectrogram as SVG, drawn with numpy alone."""

from __future__ import annotations

import base64
import math
import struct
import zlib

import numpy as np
from numpy.typing import NDArray

# The plot's place in a picture of 900 by 320 units.
_LEFT, _TOP, _WIDTH, _HEIGHT = 56, 10, 756, 264
_BOTTOM = _TOP + _HEIGHT
_BAR_LEFT, _BAR_WIDTH = _LEFT + _WIDTH + 12, 12
# Quiet to loud. Brightness rises evenly, so the picture also reads in grey.
_COLOURS = np.array([(4, 6, 24), (52, 24, 110), (150, 44, 120), (232, 96, 72), (252, 180, 80), (255, 250, 200)])


def to_svg(frames: NDArray[np.float32], rate: int, gaps: list[tuple[float, float]]) -> str:
    """Takes (frames, channels), and each gap's offset and length in seconds. Text has the notebook's own colour."""
    seconds, kilohertz = len(frames) / rate, rate / 2000
    levels = density_db(frames, rate)
    highest = 5 * math.ceil(float(levels.max()) / 5)
    lowest = min(highest - 20, max(highest - 80, 5 * math.floor(float(np.percentile(levels, 20)) / 5)))

    parts = [
        _image((levels.T[::-1] - lowest) / (highest - lowest), _LEFT, _WIDTH),
        _image(np.linspace(1, 0, 256).reshape(256, 1), _BAR_LEFT, _BAR_WIDTH),
    ]
    for offset, length in gaps:
        left, right = (_LEFT + _WIDTH * min(1, max(0, time / seconds)) for time in (offset, offset + length))
        parts.append(
            f'<rect x="{left:.1f}" y="{_TOP}" width="{max(1, right - left):.1f}" height="{_HEIGHT}" fill="#888">'
            f"<title>A gap of {length:g} s</title></rect>"
        )
        if right - left > 30:
            parts.append(_text("gap", (left + right) / 2, _TOP + _HEIGHT / 2))
    for tick in _ticks(0, seconds, 10):
        x = _LEFT + _WIDTH * tick / seconds
        parts += [_line(x, _BOTTOM, "v4"), _text(f"{tick:g}", x, _BOTTOM + 17)]
    for tick in _ticks(0, kilohertz, 8):
        y = _BOTTOM - _HEIGHT * tick / kilohertz
        parts += [_line(_LEFT, y, "h-4"), _text(f"{tick:g}", _LEFT - 7, y + 4, "end")]
    for tick in _ticks(lowest, highest, 8):
        y = _BOTTOM - _HEIGHT * (tick - lowest) / (highest - lowest)
        x = _BAR_LEFT + _BAR_WIDTH
        parts += [_line(x, y, "h4"), _text(f"{tick:g}", x + 7, y + 4, "start")]
    parts += [
        _text("Time (s)", _LEFT + _WIDTH / 2, _BOTTOM + 37),
        _side_title("Frequency (kHz)", 16),
        _side_title("Power density (dBFS/Hz)", 890),
    ]
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 320" role="img" aria-label="Spectrogram"'
        f' style="width:100%" fill="currentColor" font-family="sans-serif" font-size="12">{"".join(parts)}</svg>'
    )


def density_db(frames: NDArray[np.float32], rate: int) -> NDArray[np.float64]:
    """Returns (columns, bins) of one-sided power density, in dB re 1 full scale squared per Hz.

    The spectra are of about 25 ms, under a Hann window. A column is the mean over the channels and over all its
    spectra, so that no sound falls between the columns of a long picture.
    """
    size = 2 ** round(math.log2(rate / 40))
    if len(frames) < size:
        frames = np.pad(frames, ((0, size - len(frames)), (0, 0)))
    window = np.hanning(size + 1)[:-1]
    pieces = np.lib.stride_tricks.sliding_window_view(frames, size, axis=0)[::size // 2]
    edges = np.linspace(0, len(pieces), min(len(pieces), _WIDTH) + 1).round().astype(int)
    power = np.array([
        (np.abs(np.fft.rfft(pieces[first:last] * window)) ** 2).mean(axis=(0, 1))
        for first, last in zip(edges, edges[1:])
    ])
    power[:, 1:-1] *= 2
    levels: NDArray[np.float64] = 10 * np.log10(np.maximum(power / (rate * np.sum(window ** 2)), 1e-20))
    return levels


def _ticks(first: float, last: float, most: int) -> list[float]:
    """Round numbers: multiples of 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10((last - first) / most))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * most >= last - first)
    return [step * n for n in range(math.ceil(first / step), math.floor(last / step + 1e-9) + 1)]


def _text(words: str, x: float, y: float, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{words}</text>'


def _side_title(words: str, x: float) -> str:
    return f'<g transform="translate({x} {_TOP + _HEIGHT / 2}) rotate(-90)">{_text(words, 0, 0)}</g>'


def _line(x: float, y: float, step: str) -> str:
    return f'<path d="M{x:.1f} {y:.1f}{step}" stroke="currentColor"/>'


def _image(brightness: NDArray[np.float64], x: float, width: float) -> str:
    source = base64.b64encode(_png(np.round(255 * brightness.clip(0, 1)).astype(np.uint8))).decode()
    return (
        f'<image x="{x}" y="{_TOP}" width="{width}" height="{_HEIGHT}" preserveAspectRatio="none"'
        f' href="data:image/png;base64,{source}"/>'
    )


def _png(pixels: NDArray[np.uint8]) -> bytes:
    """An 8-bit PNG with a palette. Each row begins with its filter type, 0."""

    def chunk(name: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    stops = np.linspace(0, 255, len(_COLOURS))
    palette = np.stack([np.interp(np.arange(256), stops, channel) for channel in _COLOURS.T], axis=1)
    return b"".join([
        b"\x89PNG\r\n\x1a\n",
        chunk(b"IHDR", struct.pack(">IIBBBBB", pixels.shape[1], pixels.shape[0], 8, 3, 0, 0, 0)),
        chunk(b"PLTE", palette.round().astype(np.uint8).tobytes()),
        chunk(b"IDAT", zlib.compress(np.pad(pixels, ((0, 0), (1, 0))).tobytes())),
        chunk(b"IEND", b""),
    ])
