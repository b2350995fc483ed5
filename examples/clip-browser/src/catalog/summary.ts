import type { ClipEvent } from "./events";
import { DAY_MS } from "./format";

export interface DayCount {
  dayMs: number;
  clips: number;
}

export interface Summary {
  clips: number;
  events: number;
  /** The sum of the clips' lengths: audio that two clips share counts twice. */
  seconds: number;
  /** The UTC days that have clips, in order. */
  days: DayCount[];
}

export function summarise(events: ClipEvent[]): Summary {
  const clips = events.flatMap((event) => event.clips);
  const byDay = new Map<number, number>();
  for (const clip of clips) {
    const dayMs = Math.floor(clip.startMs / DAY_MS) * DAY_MS;
    byDay.set(dayMs, (byDay.get(dayMs) ?? 0) + 1);
  }
  return {
    clips: clips.length,
    events: events.length,
    seconds: clips.reduce((sum, clip) => sum + clip.duration_s, 0),
    days: [...byDay].map(([dayMs, clips]) => ({ dayMs, clips })).sort((a, b) => a.dayMs - b.dayMs),
  };
}
