import type { ClipEntry, Pair } from "../api/types";

/** A clip's entry, with what filtering and sorting need worked out once. */
export interface Clip extends Omit<ClipEntry, "pairs"> {
  startMs: number;
  endMs: number;
  feedName: string;
  texts: Text[];
}

export interface Text {
  pair: Pair;
  /** In lower case; empty if there is none. */
  category: string;
  /** The text as {@link fold} gives it. */
  folded: string;
}

/** Drops case and accents, so that "cafe" finds "Café". */
export const fold = (text: string) =>
  text
    .normalize("NFKD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();

/** A manifest's columns keep their spelling, so this one may be "Category". */
export const isCategory = (column: string) => column.trim().toLowerCase() === "category";

function categoryOf(pair: Pair): string {
  const value = Object.entries(pair).find(([column]) => isCategory(column))?.[1];
  return typeof value === "string" ? value.trim().toLowerCase() : "";
}

export function toClip({ pairs, ...entry }: ClipEntry, feedName: string): Clip {
  return {
    ...entry,
    feedName,
    startMs: Date.parse(entry.start),
    endMs: Date.parse(entry.end),
    texts: pairs.map((pair) => ({ pair, category: categoryOf(pair), folded: fold(pair.text) })),
  };
}

export const categoriesOf = (clip: Clip) => [...new Set(clip.texts.map((text) => text.category).filter(Boolean))];

/** Each gap in seconds from the start of its clip. */
export const gapsOf = (clip: Clip) =>
  clip.gaps.map((gap) => ({
    from: (Date.parse(gap.start) - clip.startMs) / 1000,
    to: (Date.parse(gap.end) - clip.startMs) / 1000,
    reason: gap.reason.replaceAll("_", " "),
  }));

/** A clip that is cut again, from segments that came late, keeps its URL. This one changes with the audio. */
export const audioUrl = (clip: Clip) => `${clip.url}?${clip.sha256.slice(0, 8)}`;

export const routeOf = (clip: { id: string }) => `/clip/${encodeURIComponent(clip.id)}`;
