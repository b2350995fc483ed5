"""Holds orcaclip's millidecade levels and daily files to pypam's and pbp's. Takes a folder to work in."""
import subprocess
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pypam.plots
import soundfile
import xarray
from numpy.testing import assert_allclose, assert_array_equal
from scipy.signal import lfilter

import peers

RATE = 48_000
work = Path(sys.argv[1])
recordings = work / "recordings"


def record(name: str, minutes: int, seed: int) -> None:
    """Noise that falls by 50 dB towards the top and swells by the minute, with a hum and a whistle."""
    seconds = np.arange(60 * minutes * RATE) / RATE
    noise = lfilter([1], [1, -0.995], np.random.default_rng(seed).normal(0, 0.001, len(seconds)))
    tones = 0.1 * np.sin(2 * np.pi * 60 * seconds) + 0.01 * np.sin(2 * np.pi * 5432.1 * seconds)
    soundfile.write(recordings / name, noise * (1 + seconds / 60) + tones, RATE, "PCM_16")


def compare(peer: str, ours: np.ndarray, theirs: np.ndarray) -> None:
    """Both peers drop half the power of the Nyquist bin: a quarter of a hertz's worth in a last band of 11.7 Hz."""
    excess = ours - theirs
    print(f"{peer}: {ours.size} levels, within {np.abs(excess[:, :-1]).max():.5f} dB below the last band")
    assert_allclose(excess[:, :-1], 0, rtol=0, atol=0.05)
    assert_allclose(excess[:, -1], 10 * np.log10(11.7 / (11.7 - 0.25)), rtol=0, atol=0.05)


recordings.mkdir(exist_ok=True)
record("1.250912100000.wav", 3, 1)
record("1.250912101000.wav", 2, 2)
subprocess.run(
    ["./orcaclip", "noise", "survey", recordings, "--sensitivity", str(peers.SENSITIVITY), "--vpp", "2",
     "--daily", work / "daily"],
    check=True,
)
daily_file = work / "daily/milli_psd_20250912.nc"
daily = xarray.load_dataset(daily_file)
heard = daily.effort.values > 0
assert heard.sum() == 5
compare("pypam", daily.psd.values[heard], xarray.load_dataarray(peers.pypam(recordings, work)).values)

by_pbp = xarray.load_dataset(peers.pbp(recordings, work))
compare("pbp", daily.psd.values[heard], by_pbp.psd.values[heard])
assert_allclose(daily.frequency, by_pbp.frequency, rtol=1e-6)
assert_array_equal(daily.time.values.astype("datetime64[s]").astype(int), by_pbp.time)
assert_array_equal(daily.effort, by_pbp.effort)
assert_array_equal(daily.psd.isnull(), by_pbp.psd.isnull())
assert len(by_pbp.attrs) >= 5
for name, value in by_pbp.attrs.items():
    if name == "date_created":
        assert abs(np.datetime64(daily.attrs[name]) - np.datetime64(value)) <= np.timedelta64(1, "D")
    else:
        assert daily.attrs[name] == value.replace(" ", "T"), name

peers.run_pbp("hmb-plot", "--engine=scipy", "--cmlim", 50, 130, "--dpi=80", daily_file)
matplotlib.rcParams["text.usetex"] = False  # pypam asks for LaTeX.
common = {"data_var": "psd", "time_coord": "time", "show": False}
pypam.plots.plot_ltsa(daily, save_path=work / "ltsa.png", **common)
pypam.plots.plot_spectrum_median(daily.isel(time=heard), save_path=work / "median.png", **common)
pypam.plots.plot_summary_dataset(daily, [10, 50, 90], min_val=40, max_val=160, save_path=work / "summary.png", **common)
for picture in daily_file.with_suffix(".jpg"), work / "ltsa.png", work / "median.png", work / "summary.png":
    assert picture.stat().st_size > 10_000, picture
