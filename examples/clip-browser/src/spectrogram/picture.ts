import { interpolateMagma } from "d3-scale-chromatic";
import { clamp } from "../catalog/format";
import type { Levels } from "./analyse";

export interface Picture {
  columns: number;
  levels: Levels;
  /** RGBA, for each channel. */
  pixels: Uint8ClampedArray<ArrayBuffer>[];
  /** The decibels at the two ends of the colour map. */
  low: number;
  high: number;
  done: number;
}

export const COLOURS = Array.from({ length: 256 }, (_, i) => interpolateMagma(i / 255));

const PALETTE = new Uint32Array(
  Uint8Array.from(COLOURS.flatMap((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)).concat(255)))
    .buffer,
);

const sortedSound = (levels: Float32Array) => levels.filter(Number.isFinite).sort();
const quantile = (sorted: Float32Array, share: number) => sorted[Math.floor(share * (sorted.length - 1))];

/** Takes each row's median from it: steady noise and hum go, and what comes and goes stays. */
function flattened(levels: Float32Array, columns: number): Float32Array {
  const result = new Float32Array(levels.length);
  for (let at = 0; at < levels.length; at += columns) {
    const row = levels.subarray(at, at + columns);
    const median = quantile(sortedSound(row), 0.5) ?? 0;
    result.set(
      row.map((level) => level - median),
      at,
    );
  }
  return result;
}

/** From the background to the loudest sounds of the louder channel, so that a dead channel just looks dark. */
function rangeOf(levels: Levels, flatten: boolean) {
  const ranges = levels.map((channel) => {
    const sorted = sortedSound(channel.filter((_, i) => i % 7 === 0));
    const median = quantile(sorted, 0.5) ?? -140;
    // The median keeps the floor off the emptiness above the codec's cut-off.
    const low = flatten ? -3 : Math.max(quantile(sorted, 0.02) ?? median, median - 20);
    const high = Math.max(quantile(sorted, 0.9995) ?? low, median + (flatten ? 12 : 28));
    return { low: Math.round(low), high: Math.round(high) };
  });
  return ranges.reduce((louder, range) => (range.high > louder.high ? range : louder));
}

export function paint(absolute: Levels, columns: number, flatten: boolean, done: number): Picture {
  const levels = flatten ? absolute.map((channel) => flattened(channel, columns)) : absolute;
  const { low, high } = rangeOf(levels, flatten);
  const pixels = levels.map((channel) => {
    const colours = new Uint32Array(channel.length);
    channel.forEach(
      (level, i) => (colours[i] = PALETTE[Math.round(255 * clamp((level - low) / (high - low), 0, 1))] ?? 0),
    );
    return new Uint8ClampedArray(colours.buffer);
  });
  return { columns, levels, pixels, low, high, done };
}
