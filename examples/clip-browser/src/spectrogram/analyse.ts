import { clamp } from "../catalog/format";
import { periodogram } from "./periodogram";
import { hzAt, ROWS, shareRead, windowSize, type View } from "./view";
import type { Wav } from "./wav";

/** Decibels for each channel, at `row * columns + column`, top row first. Silence is -Infinity; NaN is not yet read. */
export type Levels = Float32Array[];

const FRAMES_A_READ = 1 << 20;

/** Fills in the levels from left to right, and yields them with the share done after each read. */
export async function* analyse(wav: Wav, view: View): AsyncGenerator<{ levels: Levels; done: number }> {
  const size = windowSize(view, wav.sampleRate);
  const spectrum = periodogram(size, wav.sampleRate);
  const levels = Array.from({ length: wav.channels }, () => new Float32Array(ROWS * view.columns).fill(NaN));
  const edges = Array.from({ length: ROWS + 1 }, (_, i) => (hzAt(view, i / ROWS) * size) / wav.sampleRate);

  const step = ((view.to - view.from) * wav.sampleRate) / view.columns;
  const share = shareRead(view, wav.sampleRate);
  // Windows overlap by half or more, so that no click falls between two of them.
  const windows = Math.ceil((step * share) / (size / 2));
  const startsOf = (column: number) =>
    Array.from({ length: windows }, (_, i) => {
      const middle = view.from * wav.sampleRate + (column + 0.5 + ((i + 0.5) / windows - 0.5) * share) * step;
      return clamp(Math.round(middle - size / 2), 0, Math.max(0, wav.frames - size));
    });

  const columnsARead = share < 1 ? 1 : Math.ceil(FRAMES_A_READ / step);
  for (let first = 0; first < view.columns; first += columnsARead) {
    const end = Math.min(view.columns, first + columnsARead);
    const offset = startsOf(first)[0] ?? 0;
    const audio = await wav.read(offset, Math.min(wav.frames, (startsOf(end - 1).at(-1) ?? 0) + size) - offset);
    for (let column = first; column < end; column++) {
      const starts = startsOf(column).map((start) => start - offset);
      levels.forEach((channel, index) => {
        const power = spectrum(audio[index] ?? new Float32Array(), starts);
        for (let row = 0; row < ROWS; row++) {
          const density = between(power, edges[row] ?? 0, edges[row + 1] ?? 0);
          channel[(ROWS - 1 - row) * view.columns + column] = 10 * Math.log10(density);
        }
      });
    }
    yield { levels, done: end / view.columns };
  }
}

/** The mean density between two fractional bins; interpolated where a row is narrower than a bin. */
function between(power: Float64Array, low: number, high: number): number {
  if (high - low < 1) {
    const bin = Math.floor((low + high) / 2);
    const rest = (low + high) / 2 - bin;
    return (power[bin] ?? 0) * (1 - rest) + (power[bin + 1] ?? 0) * rest;
  }
  let sum = 0;
  for (let bin = Math.round(low); bin <= Math.round(high); bin++) {
    sum += (power[bin] ?? 0) * (Math.min(high, bin + 0.5) - Math.max(low, bin - 0.5));
  }
  return sum / (high - low);
}
