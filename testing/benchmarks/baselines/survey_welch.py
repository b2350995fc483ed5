"""scipy's Welch estimate for each minute of a folder's 16-bit WAV files, with 1 Hz bins.

    survey_welch.py FOLDER OUT.npy              the baseline; it makes no bands, and works in single precision
    survey_welch.py --compare OUT.npy SURVEY.nc fails unless the survey's millidecade bands hold the same power
"""
import sys
from pathlib import Path

import numpy as np


def estimate(folder, out):
    from scipy import signal
    from scipy.io import wavfile

    scale = np.float32(1 / 32768)
    densities = []
    for wav in sorted(Path(folder).glob("*.wav")):
        rate, samples = wavfile.read(wav, mmap=True)
        minutes = samples[: len(samples) // (60 * rate) * 60 * rate].reshape(-1, 60 * rate)
        densities += [signal.welch(minute * scale, rate, "hann", rate, detrend=False)[1] for minute in minutes]
    np.save(out, densities)


def compare(npy, nc):
    from scipy.io import netcdf_file

    survey = netcdf_file(nc, mmap=False)
    names = "lower_frequency", "upper_frequency", "millidecade_bands"
    low, high, levels = (survey.variables[name][:] for name in names)
    densities = np.load(npy).astype(float)
    assert len(densities) == len(levels), f"{len(levels)} bins against {len(densities)}"
    edges = np.clip(np.arange(densities.shape[1] + 1) - 0.5, 0, densities.shape[1] - 1)
    for density, row in zip(densities, levels):
        total = np.append(0, np.cumsum(density))
        power = np.interp(high, edges, total) - np.interp(low, edges, total)
        expected = 10 * np.log10(power / (high - low)) - survey.hydrophone_sensitivity
        np.testing.assert_allclose(row, expected, rtol=0, atol=0.01)


if sys.argv[1] == "--compare":
    compare(*sys.argv[2:])
else:
    estimate(*sys.argv[1:])
