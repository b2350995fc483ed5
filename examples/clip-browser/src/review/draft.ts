import type { Interval } from "../api/types";
import { spanIn, type Clip } from "../catalog/clip";
import { iso } from "../catalog/format";
import type { Span } from "../spectrogram/view";

const SHORTEST_SECONDS = 0.1;

/** Before and after a pair's window, when the reviewer asks to hear more. */
const CONTEXT_MS = 4000;

/** A span to keep, in whole milliseconds, inside the clip and not too short. */
export function keptSpan({ from, to }: Span, clipSeconds: number): Span {
  const round = (seconds: number) => Math.round(1000 * seconds) / 1000;
  const end = round(Math.min(clipSeconds, Math.max(to, from + SHORTEST_SECONDS)));
  return { from: round(Math.max(0, Math.min(from, end - SHORTEST_SECONDS))), to: end };
}

/** The window of a span of a clip. An end that is not given stays as it is in `window`, unless the other passes it. */
export function keptWindow(clip: Clip, window: Interval, { from, to }: Partial<Span>): Interval {
  const was = spanIn(clip, window);
  const span = keptSpan(
    {
      from: from ?? (to !== undefined && to <= was.from ? 0 : was.from),
      to: to ?? (from !== undefined && from >= was.to ? clip.duration_s : was.to),
    },
    clip.duration_s,
  );
  // The clip's own ends may be finer than a millisecond.
  const at = (seconds: number) => iso(clip.startMs + Math.round(1000 * seconds));
  return {
    start: span.from === 0 ? clip.start : at(span.from),
    end: span.to > clip.duration_s - 0.001 ? clip.end : at(span.to),
  };
}

export const overlap = (a: Interval, b: Interval) =>
  Date.parse(a.start) < Date.parse(b.end) && Date.parse(b.start) < Date.parse(a.end);

export const holds = (clip: Clip, { start, end }: Interval) =>
  Date.parse(start) >= clip.startMs && Date.parse(end) <= clip.endMs;

/** The clip and the window, with a few seconds on either side. */
export const contextOf = (clip: Clip, { start, end }: Interval): Interval => ({
  start: iso(Math.min(clip.startMs, Date.parse(start)) - CONTEXT_MS),
  end: iso(Math.max(clip.endMs, Date.parse(end)) + CONTEXT_MS),
});
