import FFT from "fft.js";

/** One-sided power spectral density in full scale squared per hertz, under a periodic Hann window (Welch, 1967). */
export function periodogram(size: number, sampleRate: number) {
  const fft = new FFT(size);
  const window = Float64Array.from({ length: size }, (_, i) => 0.5 - 0.5 * Math.cos((2 * Math.PI * i) / size));
  const scale = 2 / (sampleRate * window.reduce((sum, w) => sum + w * w, 0));
  const input = new Float64Array(size);
  const output = new Float64Array(2 * size);
  const power = new Float64Array(size / 2 + 1);

  /** The mean over the windows that begin at `starts`. The next call overwrites the array that it returns. */
  return (samples: Float32Array, starts: number[]): Float64Array => {
    power.fill(0);
    for (const start of starts) {
      for (let i = 0; i < size; i++) input[i] = (samples[start + i] ?? 0) * (window[i] ?? 0);
      fft.realTransform(output, input);
      for (let bin = 0; bin < power.length; bin++) {
        const [re, im] = [output[2 * bin] ?? 0, output[2 * bin + 1] ?? 0];
        power[bin] = (power[bin] ?? 0) + re * re + im * im;
      }
    }
    // The bins at 0 Hz and at half the sample rate have no mirror image to take in.
    power.forEach((sum, bin) => (power[bin] = (sum * scale) / starts.length / (bin % (size / 2) ? 1 : 2)));
    return power;
  };
}
