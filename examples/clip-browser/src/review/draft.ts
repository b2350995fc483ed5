import type { Decision, Verdict } from "../api/types";
import { spanIn } from "../catalog/clip";
import { iso } from "../catalog/format";
import { columnOf } from "../catalog/pair";
import type { Span } from "../spectrogram/view";
import type { Item } from "./queue";

/** The corrections to the open pair, as the fields show them. `kept` is null for the whole clip. */
export interface Draft {
  text: string;
  label: string;
  kept: Span | null;
}

export function draftOf({ clip, text: { original } }: Item, { corrected_text, label, start, end }: Decision): Draft {
  return {
    text: corrected_text ?? original.text,
    label: label ?? columnOf(original, "label"),
    kept: start && end ? spanIn(clip, { start, end }) : null,
  };
}

/** Has only what differs from the manifest. A text that was cleared counts as unchanged: a pair needs one. */
export function toDecision({ clip, text: { original } }: Item, draft: Draft, verdict: Verdict): Decision {
  const [text, label] = [draft.text.trim(), draft.label.trim()];
  const at = (seconds: number) => iso(clip.startMs + Math.round(1000 * seconds));
  return {
    verdict,
    corrected_text: text && text !== original.text ? text : undefined,
    label: label === columnOf(original, "label") ? undefined : label,
    start: draft.kept ? at(draft.kept.from) : undefined,
    end: draft.kept ? at(draft.kept.to) : undefined,
  };
}

const SHORTEST_SECONDS = 0.1;

/** A span to keep, in whole milliseconds, inside the clip and not too short. Null if that is the whole clip. */
export function keptSpan({ from, to }: Span, clipSeconds: number): Span | null {
  const round = (seconds: number) => Math.round(1000 * seconds) / 1000;
  const end = round(Math.min(clipSeconds, Math.max(to, from + SHORTEST_SECONDS)));
  const start = round(Math.max(0, Math.min(from, end - SHORTEST_SECONDS)));
  return start === 0 && end === round(clipSeconds) ? null : { from: start, to: end };
}
