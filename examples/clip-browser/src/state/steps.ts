import type { PairState, Review, StepRequest } from "../api/types";
import { isSameState, isSameWindow, stateOf, type Reviews, type Text } from "../catalog/clip";
import { withLabel } from "../catalog/label";

/** One pair as the person saw it, and as they left it. */
export interface Change {
  text: Text;
  before: PairState;
  after: PairState;
}

/** What one key or button did. The server stores all of it or nothing. */
export interface Step {
  key: string;
  changes: Change[];
  /** Edits that the step threw away, which its undo brings back. */
  discarded?: { text: Text; draft: PairState };
}

/** A change that the server would not take. `code` is the server's name for the cause. */
export interface Refused extends Change {
  code: string;
  message: string;
}

/** The pair under review. `seen` changes only by the person's own doing, since a verdict is about what they saw. */
export interface Open {
  text: Text;
  seen: PairState;
  draft: PairState;
}

/** All that the server does not have. It outlasts a reload. */
export interface Work {
  open: Open | null;
  /** Steps that the server has not confirmed, oldest first. */
  unsent: Step[];
  /** Steps that can be undone, oldest first. */
  history: Step[];
  refused: Refused[];
}

export const NO_WORK: Work = { open: null, unsent: [], history: [], refused: [] };

const sharePair = (a: Step, b: Step) => a.changes.some(({ text }) => b.changes.some((it) => it.text.key === text.key));

/** A new window waits for the archive. */
export const cutsAClip = ({ changes }: Step) =>
  changes.some(({ text, before, after }) => !isSameWindow(before, after) && !isSameWindow(text.original, after));

/** The first step that cuts a clip, or the first that does not. One pair's steps always stay in order. */
export const nextToSend = (unsent: Step[], cutting: boolean) =>
  unsent.find((step, at) => cutsAClip(step) === cutting && !unsent.slice(0, at).some((it) => sharePair(it, step)));

export const toRequest = ({ key, changes }: Step, resent: boolean): StepRequest => ({
  key,
  resent,
  changes: changes.map(({ text: { original }, before, after }) => ({
    id: original.id,
    text: original.text,
    before,
    after,
  })),
});

/** The reviews as they will be once these steps are saved, except for the id and address of a clip yet to be cut. */
export function foreseen(confirmed: Reviews, unsent: Step[]): Reviews {
  if (unsent.length === 0) return confirmed;
  const reviews = new Map<string, Review>(confirmed);
  for (const { text, after } of unsent.flatMap((step) => step.changes)) {
    const { original } = text;
    const pair = { ...withLabel(original, after.label), text: after.text, start: after.start, end: after.end };
    reviews.set(text.key, {
      id: original.id,
      text: original.text,
      verdict: after.verdict,
      version: "",
      pair,
      original,
    });
  }
  return reviews;
}

/** A step falls together with the later ones that build on it. Each pair keeps the last that was wanted for it. */
export function afterRefusal(
  { unsent, history, refused, confirmed }: Work & { confirmed: Reviews },
  step: Step,
  code: string,
  message: string,
) {
  const fallen = [step];
  for (const next of unsent.slice(unsent.indexOf(step) + 1)) {
    if (fallen.some((it) => sharePair(it, next))) fallen.push(next);
  }
  const byPair = new Map<string, Refused>();
  const changes = fallen.flatMap((it) => it.changes);
  // A new step clears its pairs' refusals, so one that is there already is of a later step.
  const later = refused.filter(({ text }) => changes.some((it) => it.text.key === text.key));
  for (const change of [...changes, ...later]) {
    const { before } = byPair.get(change.text.key) ?? change;
    byPair.set(change.text.key, { ...change, before, code, message });
  }
  const unchanged = (change: Change) => ({ ...change, after: change.before });
  return {
    unsent: unsent.filter((it) => !fallen.includes(it)),
    // There is nothing left to undo in them, so undoing one only leads back to its pairs.
    history: history.map((it) =>
      fallen.some(({ key }) => key === it.key) ? { ...it, changes: it.changes.map(unchanged) } : it,
    ),
    refused: [
      ...refused.filter(({ text }) => !byPair.has(text.key)),
      ...[...byPair.values()].filter(
        ({ text, after }) => code === "changed" || !isSameState(after, stateOf(text, confirmed)),
      ),
    ],
  };
}
