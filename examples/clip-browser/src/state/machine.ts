import { createStore } from "zustand/vanilla";
import { asApiError } from "../api/client";
import type { PairState, Review, StepRequest, Verdict } from "../api/types";
import { isLeftOut, isSameState, stateOf, type Reviews, type Text } from "../catalog/clip";
import { textWithLabel } from "../catalog/label";
import { keyOf } from "../catalog/pair";
import { afterRefusal, foreseen, nextToSend, toRequest, type Change, type Open, type Step, type Work } from "./steps";

const RETRY_MS = 2000;
const SLOW_MS = 2000;
const MOST_UNDOS = 100;
/** After these, sending the same step again may well work. */
const PASSING_FAULTS = new Set(["offline", "busy", "stopping", "unknown"]);

interface State extends Work {
  /** What the server is known to have. */
  confirmed: Reviews;
  /** That, with the unsent steps on top: what the page shows. */
  reviews: Reviews;
  /** Why the unsent steps are held up, if they are. */
  delay: string | null;
}

export const isEdited = (open: Open | null) => open !== null && !isSameState(open.seen, open.draft);

/**
 * Everything that a reviewer can do to pairs. Each action becomes a step, which is shown at once and sent in the
 * background. A step names the state that the person saw, so the server never lets it replace another.
 */
export function createMachine(post: (step: StepRequest) => Promise<Review[]>, saved: Work) {
  const store = createStore<State>(() => ({
    ...saved,
    confirmed: new Map(),
    reviews: foreseen(new Map(), saved.unsent),
    delay: null,
  }));
  const get = store.getState;
  const sent = new Set(saved.unsent.map(({ key }) => key));
  const busyLanes = new Set<boolean>();

  function set(part: Partial<State>) {
    const { confirmed, unsent } = { ...get(), ...part };
    const reviews = part.confirmed || part.unsent ? foreseen(confirmed, unsent) : get().reviews;
    store.setState({ ...part, reviews, ...(unsent.length === 0 && { delay: null }) });
  }

  /** Steps that cut a clip have a lane of their own, so that the archive holds up no others. */
  function sendNext() {
    for (const cutting of [false, true]) {
      const step = busyLanes.has(cutting) ? undefined : nextToSend(get().unsent, cutting);
      if (!step) continue;
      busyLanes.add(cutting);
      void send(step).then(() => {
        busyLanes.delete(cutting);
        sendNext();
      });
    }
  }

  async function send(step: Step) {
    // A slow request is not given up: it may yet be stored.
    const slow = setTimeout(() => set({ delay: get().delay ?? "The server has not answered yet." }), SLOW_MS);
    const request = toRequest(step, sent.has(step.key));
    sent.add(step.key);
    const outcome = await post(request).catch(asApiError);
    clearTimeout(slow);
    if (Array.isArray(outcome)) {
      const confirmed = new Map(get().confirmed);
      for (const review of outcome) confirmed.set(keyOf(review), review);
      set({
        confirmed,
        unsent: get().unsent.filter((it) => it !== step),
        ...(busyLanes.size === 1 && { delay: null }),
      });
    } else if (PASSING_FAULTS.has(outcome.code)) {
      set({ delay: outcome.message });
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    } else {
      set(afterRefusal(get(), step, outcome.code, outcome.message));
    }
  }

  function enqueue(wanted: Change[]): Step {
    const changes = wanted.filter(({ before, after }) => !isSameState(before, after));
    const step = { key: crypto.getRandomValues(new Uint32Array(4)).join("-"), changes };
    if (changes.length === 0) return step;
    const refused = get().refused.filter(({ text }) => !changes.some((it) => it.text.key === text.key));
    set({ unsent: [...get().unsent, step], refused });
    sendNext();
    return step;
  }

  /** Makes a step that can be undone. */
  function take(changes: Change[], discarded?: Step["discarded"]) {
    const step = { ...enqueue(changes), discarded };
    if (step.changes.length > 0 || discarded) set({ history: [...get().history, step].slice(-MOST_UNDOS) });
  }

  /** Shows a pair as it is now, and drops any edits. */
  function show(text: Text | undefined, draft?: PairState) {
    const seen = text && stateOf(text, get().reviews);
    store.setState({
      open: text && seen ? { text, seen, draft: { ...(draft ?? seen), verdict: seen.verdict } } : null,
    });
  }

  function change({ text, seen, draft }: Open, after: PairState, discards: boolean) {
    store.setState({ open: { text, seen: after, draft: after } });
    take([{ text, before: seen, after }], discards ? { text, draft } : undefined);
  }

  /** Texts are tidied as the store does it. A text that was cleared counts as unchanged: a pair needs one. */
  function tidied({ seen, draft }: Open): PairState {
    const tidy = (text: string) => text.normalize().replaceAll("\u00a0", " ").trim();
    return {
      ...draft,
      text: draft.text === seen.text ? seen.text : tidy(draft.text) || seen.text,
      label: tidy(draft.label),
    };
  }

  sendNext();
  return {
    store,
    take,
    show,

    /** Opens a pair, or none. Edits to the one that is left are saved. */
    open: (text?: Text) => {
      const { open } = get();
      if (open && open.text.key === text?.key) return;
      if (open && isEdited(open)) change(open, tidied(open), false);
      show(text);
    },

    /** A text that was made from the label follows it. */
    edit: (part: Partial<Omit<PairState, "verdict">>) => {
      const { open } = get();
      if (!open) return;
      const { text, draft } = open;
      const follows = part.label !== undefined && draft.text === textWithLabel(text.original, draft.label);
      const caption = follows && { text: textWithLabel(text.original, part.label ?? "") };
      store.setState({ open: { ...open, draft: { ...draft, ...caption, ...part } } });
    },

    decide: (verdict: Verdict) => {
      const { open } = get();
      if (!open) return;
      const after = { ...tidied(open), verdict };
      // A pair that is left out is not worth the cutting of a new clip.
      const uncut = isLeftOut(verdict) ? { ...after, start: open.seen.start, end: open.seen.end } : after;
      change(open, uncut, !isSameState(after, uncut));
    },

    /** Takes back the open pair's verdict and all its corrections. */
    clear: () => {
      const { open } = get();
      if (open) change(open, stateOf(open.text, new Map()), isEdited(open));
    },

    /** Drops the open pair's edits if it has any. Otherwise it reverses the last step, and returns that. */
    undo: (): Step | undefined => {
      const { open, history } = get();
      const last = history.at(-1);
      if (open && isEdited(open)) store.setState({ open: { ...open, draft: open.seen } });
      if (isEdited(open) || !last) return undefined;
      set({ history: history.slice(0, -1) });
      enqueue(last.changes.map(({ text, before, after }) => ({ text, before: after, after: before })));
      return last;
    },

    /** Sends again those refused changes whose pairs nobody else has touched. */
    retry: () => {
      const { refused, reviews } = get();
      for (const it of refused) if (isSameState(it.before, stateOf(it.text, reviews))) take([it]);
    },

    dismiss: (texts: Text[]) =>
      set({ refused: get().refused.filter((it) => !texts.some(({ key }) => key === it.text.key)) }),

    /** Takes the server's list. What it confirmed since `known`, the reviews when the list was asked for, is newer. */
    receive: (list: Review[], known: Reviews) => {
      const confirmed = new Map(list.map((review) => [keyOf(review), review]));
      for (const [key, review] of get().confirmed) if (review !== known.get(key)) confirmed.set(key, review);
      set({ confirmed });
    },
  };
}
