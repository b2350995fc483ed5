"""Makes a saved survey of one float WAV again with scipy, from the file's own attributes, and compares."""
import sys

import numpy as np
import xarray
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal, stats
from scipy.io import wavfile

ds = xarray.load_dataset(sys.argv[1])
a = ds.attrs
rate, samples = wavfile.read(a["folder_path"])
pressure = samples.astype(float) * a["hydrophone_Vpp"] / 2
pressure /= 10 ** ((a["hydrophone_sensitivity"] + a["hydrophone_preamp_gain"]) / 20)
nfft = int(a["nfft"])


def db(power):
    return 10 * np.log10(power)


def filtered(x, low, high):
    """One filter through the whole recording, which its mirror image precedes."""
    if low == 0 and high == rate / 2:
        return x
    if low == 0:
        sos = signal.butter(4, high, "lowpass", fs=rate, output="sos")
    elif high == rate / 2:
        sos = signal.butter(4, low, "highpass", fs=rate, output="sos")
    else:
        sos = signal.butter(4, [low, high], "bandpass", fs=rate, output="sos")
    return signal.sosfilt(sos, np.pad(x, (5 * rate, 0), "reflect"))[5 * rate :]


def power_between(f, density, low, high):
    """Differences of the cumulative power, which rises evenly across each FFT bin."""
    width = f[1]
    edges = np.clip(np.append(f - width / 2, f[-1] + width / 2), 0, rate / 2)
    total = np.append(0, np.cumsum(density * width))
    return np.interp(high, edges, total) - np.interp(low, edges, total)


def entropy(values):
    return stats.entropy(values) / np.log(len(values))


def indices(f, frames, low, high):
    """The soundscape indices of a spectrogram, without its two lowest bins."""
    def rows(start, end):
        return frames[2:][(f[2:] >= start - 1e-9) & (f[2:] < min(end, high) - 1e-9)]

    full = low == 0 and high == rate / 2
    mean = db((rows(2000, 8000) if full else rows(low, high)).mean(axis=1))
    human, living = rows(max(low, 1000), 2000), rows(max(low, 2000), 8000)
    edges = np.linspace(low, 10_000 if full else high, 11)
    parts = [part for part in map(rows, edges, edges[1:]) if part.size]
    loudest = max(part.max() for part in parts)
    shares = np.sort([np.mean(part > loudest / 1e5) for part in parts])
    ranks = 2 * np.arange(1, len(shares) + 1) - len(shares) - 1
    has_both = human.size and living.size
    return {
        "bi": np.sum(mean - mean.min()) * f[1] / 1000,
        "ndsi": (living.sum() - human.sum()) / (living.sum() + human.sum()) if has_both else np.nan,
        "adi": stats.entropy(shares),
        "aei": np.sum(ranks * shares) / (len(shares) * shares.sum()),
        "sh": entropy(np.sqrt(rows(low, high)).mean(axis=1)),
    }


for name in ("rms", "bi", "oct3", "millidecade_bands", "frequency_bins", "spd", "spl", "value_percentiles"):
    assert ds[name].standard_name and ds[name].units
assert_array_equal(ds.quality_reasons, ["" if a["dc_subtract"] else "dc_offset"] * 8)
assert ds.rms.dims == ("id", "band") and ds.oct3.dims == ("id", "frequency")
assert ds.millidecade_bands.dims == ("id", "frequency_bins")
assert {"datetime", "start_sample", "end_sample", "file_id", "low_freq", "high_freq"} <= set(ds.rms.coords)
assert {"lower_frequency", "upper_frequency"} <= set(ds.millidecade_bands.coords)
assert ds.file_path.values[0] == "x_20240101_120000.wav"
assert a["depth_m"] == 12.5 and a["user_binsize"] == "Île"
assert_array_equal(ds.datetime, np.datetime64("2024-01-01T12:00:00") + np.arange(8) * np.timedelta64(4, "s"))
assert_array_equal(ds.duration, [4] * 7 + [3])

for i in ds.id.values:
    row = ds.sel(id=i)
    own = slice(i * 4 * rate, (i + 1) * 4 * rate)
    offset = pressure[own].mean() if a["dc_subtract"] else 0
    x = pressure[own] - offset
    assert (row.start_sample, row.end_sample) == (i * 4 * rate, i * 4 * rate + len(x))
    f, _, frames = signal.spectrogram(x, rate, "hann", nfft, 0, detrend=False)
    for band in ds.band.values:
        got = row.sel(band=band)
        low, high = float(got.low_freq), float(got.high_freq)
        y = filtered(pressure - offset, low, high)[own]
        s = frames[(f >= low - 1e-9) & (f <= high + 1e-9)]
        expected = {
            "rms": db(np.mean(y**2)),
            "sel": db(np.sum(y**2) / rate),
            "peak": 2 * db(np.abs(y).max()),
            "dynamic_range": 2 * db(np.ptp(y)),
            "kurtosis": stats.kurtosis(y, fisher=False),
            "aci": np.sum(np.abs(np.diff(s)).sum(axis=1) / s.sum(axis=1)),
            **indices(f, frames, low, high),
        }
        centred = y - x.mean() if low == 0 else y
        assert_allclose(got.th, entropy(np.abs(signal.hilbert(centred))), rtol=0, atol=1e-4)
        assert_allclose(got.zcr, np.mean(np.diff(centred < 0)), rtol=0, atol=1e-4)
        for name, value in expected.items():
            assert_allclose(got[name], value, rtol=0, atol=1e-5, err_msg=f"{name} {low}:{high}")
    f, density = signal.welch(x, rate, "hann", nfft, detrend=False)
    spectrum = signal.welch(x, rate, "hann", nfft, detrend=False, scaling="spectrum")[1]
    low, high = ds.lower_frequency.values, ds.upper_frequency.values
    centres = 10 ** (np.round(10 * np.log10(ds.frequency.values)) / 10)
    assert_allclose(ds.fft_frequency, f)
    for name, power in {
        "band_density": density,
        "band_spectrum": spectrum,
        "millidecade_bands": power_between(f, density, low, high) / (high - low),
        "oct3": power_between(f, density, centres / 10**0.05, centres * 10**0.05),
    }.items():
        assert_allclose(row[name], db(power), rtol=0, atol=1e-4, err_msg=name)

levels = ds.band_density.values.astype(float)
steps = np.append(ds.spl, ds.spl[-1] + a["spd_step"])
assert_allclose(ds.spd, [np.histogram(column, steps, density=True)[0] for column in levels.T], atol=1e-6)
assert_allclose(ds.value_percentiles.T, np.percentile(levels, ds.percentiles.values, axis=0), rtol=0, atol=0.0501)
print(len(ds.id), "bins agree")
