"""scipy's spectrogram of a mono 16-bit WAV, in one-second Hann frames that overlap by half. Prints the mean level."""
import sys

import numpy as np
from scipy.io import wavfile
from scipy.signal import spectrogram

rate, samples = wavfile.read(sys.argv[1])
_, _, density = spectrogram(samples, rate, "hann", rate, rate // 2, detrend=False)
print(10 * np.log10(density.sum(axis=0).mean(dtype=float) / 32768**2))
