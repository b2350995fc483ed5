import type { ClipEntry, Pair } from "../api/types";
import { toClip } from "./clip";

/** For tests: an entry as the server would list it. */
export function entry(start: string, seconds = 10, pairs: Partial<Pair>[] = [], feedSlug = "bush_point"): ClipEntry {
  const id = `${feedSlug}-${start}-${seconds}`;
  const end = new Date(Date.parse(start) + 1000 * seconds).toISOString();
  const place = { id, feedSlug, start, end, url: `/clips/${id}.wav` };
  return {
    ...place,
    duration_s: seconds,
    samplerate_hz: 48_000,
    channels: 1,
    gaps: [],
    sha256: "",
    pairs: pairs.map((pair) => ({ text: "", file_name: `${id}.wav`, ...place, ...pair })),
  };
}

export const clip = (...fields: Parameters<typeof entry>) => toClip(entry(...fields), fields[3] ?? "bush_point");
