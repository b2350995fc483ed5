import type { Clip } from "./clip";

/** A run of one feed's clips, oldest first. */
export interface ClipEvent {
  feedName: string;
  startMs: number;
  endMs: number;
  clips: Clip[];
}

const MAX_PAUSE_MS = 3 * 60_000;

export const eventOf = (clip: Clip): ClipEvent => ({
  feedName: clip.feedName,
  startMs: clip.startMs,
  endMs: clip.endMs,
  clips: [clip],
});

/** A clip joins its feed's event if it starts within three minutes of that event's end. Oldest event first. */
export function groupEvents(clips: Clip[]): ClipEvent[] {
  const events: ClipEvent[] = [];
  const open = new Map<string, ClipEvent>();
  for (const clip of clips.toSorted((a, b) => a.startMs - b.startMs || a.endMs - b.endMs)) {
    const event = open.get(clip.feedSlug);
    if (event && clip.startMs - event.endMs <= MAX_PAUSE_MS) {
      event.clips.push(clip);
      event.endMs = Math.max(event.endMs, clip.endMs);
    } else {
      const next = eventOf(clip);
      open.set(clip.feedSlug, next);
      events.push(next);
    }
  }
  return events;
}
