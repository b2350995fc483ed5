import { TriangleAlert } from "lucide-react";
import { useCallback, useEffect } from "react";
import { getFlags } from "../api/client";
import type { Flag } from "../api/types";
import { useLoaded } from "../api/useLoaded";
import { audioUrl, type Clip } from "../catalog/clip";
import { columnOf } from "../catalog/pair";
import type { Item } from "./queue";

/** The only flag that a column gives. The others come from the audio. */
const DOUBTFUL_TIME: Flag = { flag: "doubtful_time", description: "the source of the label is not sure of its time" };

const asked = new Map<string, Promise<Flag[]>>();

function flagsOf(clip: Clip): Promise<Flag[]> {
  const key = audioUrl(clip);
  const known = asked.get(key);
  if (known) return known;
  const flags = getFlags(clip.url);
  asked.set(key, flags);
  flags.catch(() => asked.delete(key));
  return flags;
}

/** What `orcaclip export` would find wrong with the clip. Those of the `next` clips are fetched ahead. */
export function Flags({ item: { clip, text }, next }: { item: Item; next: Clip[] }) {
  const { value = [], error, retry } = useLoaded(useCallback(() => flagsOf(clip), [clip]));
  useEffect(() => next.forEach((it) => void flagsOf(it)), [next]);
  if (error) {
    return (
      <button className="quiet muted" title={error} onClick={retry}>
        Check the quality again
      </button>
    );
  }
  const doubtful = columnOf(text.original, DOUBTFUL_TIME.flag).toLowerCase() === "true";
  return [...value, ...(doubtful ? [DOUBTFUL_TIME] : [])].map(({ flag, description }) => (
    <span key={flag} className="tag warn flag" title={`Quality flag: ${description}`}>
      <TriangleAlert /> {flag.replace("_", " ")}
    </span>
  ));
}
