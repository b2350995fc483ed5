import type { CutRequest, Interval, NearestAudio } from "../api/types";
import * as format from "../catalog/format";
import type { Draft } from "../state/layout";

export function draftOf(feedSlug: string, startMs: number, seconds: number): Draft {
  const start = Math.round(startMs);
  return {
    feedSlug,
    day: format.day(start),
    time: format.exactTime(start),
    seconds: String(Number(seconds.toFixed(3))),
    text: "",
  };
}

/** What the two fields may hold. The browser checks them by the same patterns. */
export const TIME_PATTERN = String.raw`\s*([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?\s*`;
export const SECONDS_PATTERN = String.raw`\s*(?=.*[1-9])\d{1,7}(\.\d{1,3})?\s*`;

/** Null while a field is unfinished. */
export function windowOf({ day, time, seconds }: Draft): { startMs: number; endMs: number } | null {
  const [, hour, minute, second = "0"] = new RegExp(`^${TIME_PATTERN}$`).exec(time) ?? [];
  const startMs = Date.parse(day) + Math.round(1000 * (3600 * Number(hour) + 60 * Number(minute) + Number(second)));
  if (Number.isNaN(startMs) || !new RegExp(`^${SECONDS_PATTERN}$`).test(seconds)) return null;
  return { startMs, endMs: startMs + Math.round(1000 * Number(seconds)) };
}

export function requestOf(draft: Draft): CutRequest | null {
  const window = windowOf(draft);
  const text = draft.text.trim();
  return (
    window && {
      feedSlug: draft.feedSlug,
      start: format.iso(window.startMs),
      end: format.iso(window.endMs),
      ...(text ? { text } : {}),
      ...(draft.like ? { like: decodeURIComponent(draft.like) } : {}),
    }
  );
}

/** A window at the start of an interval of audio, no longer than that is. It begins on a whole second if there is room. */
export function fitted({ start, end }: Interval, seconds: number): Pick<Draft, "day" | "time" | "seconds"> {
  const to = Date.parse(end);
  const wholeSecond = 1000 * Math.ceil(Date.parse(start) / 1000);
  const from = wholeSecond < to ? wholeSecond : Date.parse(start);
  return {
    day: format.day(from),
    time: format.exactTime(from),
    seconds: String(Math.min(seconds || 30, (to - from) / 1000)),
  };
}

export const coveredMs = (intervals: Interval[], from: number, to: number) =>
  intervals.reduce(
    (sum, { start, end }) => sum + Math.max(0, Math.min(to, Date.parse(end)) - Math.max(from, Date.parse(start))),
    0,
  );

/** The starts of windows of this length that just fit into the audio that a `no_audio` error names. */
export function nearestStarts({ audio_before, audio_after }: NearestAudio, seconds: number): number[] {
  return [
    ...(audio_before ? [1000 * Math.floor(Date.parse(audio_before) / 1000 - seconds)] : []),
    ...(audio_after ? [1000 * Math.ceil(Date.parse(audio_after) / 1000)] : []),
  ];
}
