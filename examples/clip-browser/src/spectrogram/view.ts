import { clamp } from "../catalog/format";

/** Seconds from the start of a clip. */
export interface Span {
  from: number;
  to: number;
}

/** The part of a clip to draw, and how finely. */
export interface View extends Span {
  maxHz: number;
  logarithmic: boolean;
  columns: number;
}

export const ROWS = 480;

const LOG_FLOOR_HZ = 20;
const SHORTEST_SECONDS = 0.1;

/** Past this, a column is made from the audio at its middle, and a view of any length costs the same. */
const MOST_FRAMES = 1800 * 48_000;

/** The frequency at a share of the axis' height, from the bottom. */
export const hzAt = ({ maxHz, logarithmic }: View, share: number) =>
  logarithmic ? LOG_FLOOR_HZ * (maxHz / LOG_FLOOR_HZ) ** share : maxHz * share;

/** The share of the view's audio that is analysed. */
export const shareRead = ({ from, to }: Span, sampleRate: number) =>
  Math.min(1, MOST_FRAMES / ((to - from) * sampleRate));

/** A power of two that gives about a bin a row, but is short enough to show changes within the view. */
export function windowSize(view: View, sampleRate: number): number {
  const forFrequency = (sampleRate / view.maxHz) * (view.logarithmic ? 768 : 320);
  const forTime = ((view.to - view.from) * sampleRate) / 40;
  return 2 ** clamp(Math.round(Math.log2(Math.min(forFrequency, forTime))), 7, 15);
}

/** A span of this length around `middle`, moved and shortened to lie within the clip. */
export function spanAround(middle: number, length: number, clipSeconds: number): Span {
  const fitted = Math.min(clipSeconds, Math.max(SHORTEST_SECONDS, length));
  const from = clamp(middle - fitted / 2, 0, clipSeconds - fitted);
  return { from, to: from + fitted };
}
