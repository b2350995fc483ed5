import { createStore, useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import { asApiError, postReview } from "../api/client";
import type { Decision, Pair, Review } from "../api/types";
import type { Reviews, Text } from "../catalog/clip";
import { isColumn, keyOf } from "../catalog/pair";
import { sliceHook } from "./slices";

const RETRY_MS = 2000;
const PASSING_FAULTS = new Set(["offline", "busy", "stopping"]);

/** A decision that the server will not take. */
export interface Refused {
  text: Text;
  decision: Decision;
  message: string;
}

/** The reviews as the user has made them. The page shows a decision at once, and sends it in the background. */
export const reviewsStore = createStore(() => ({
  reviews: new Map() as Reviews,
  /** How many decisions are on their way to the server. */
  unsaved: 0,
  /** How many decisions this tab has made. */
  made: 0,
  /** Why they are held up. They are sent again until they get through. */
  delay: null as string | null,
  refused: [] as Refused[],
}));

export const useReviews = sliceHook(reviewsStore, "reviews");
export const useUnsaved = sliceHook(reviewsStore, "unsaved");
export const useSaveDelay = sliceHook(reviewsStore, "delay");
export const useRefused = sliceHook(reviewsStore, "refused");
export const useReviewsOf = (texts: Text[]) =>
  useStore(
    reviewsStore,
    useShallow(({ reviews }) => texts.map(({ key }) => reviews.get(key))),
  );

/** What the server is known to have. */
let confirmed = new Map<string, Review>();

export function receiveReviews(list: Review[]) {
  confirmed = new Map(list.map((review) => [keyOf(review), review]));
  reviewsStore.setState({ reviews: new Map(confirmed) });
}

export function decisionOf(review?: Review): Decision {
  const { verdict = "unreviewed", corrected_text, label, start, end } = review ?? {};
  return { verdict, corrected_text, label, start, end };
}

/** What the server will answer, except for the id and the address of a clip that it has yet to cut. */
function foreseen({ original }: Text, decision: Decision): Review {
  const { corrected_text: text = original.text, label, start = original.start, end = original.end } = decision;
  const columns = Object.entries(original).filter(([name]) => label === undefined || !isColumn(name, "label"));
  const pair = { ...(Object.fromEntries(columns) as Pair), text, start, end, ...(label ? { label } : {}) };
  return { id: original.id, text: original.text, ...decision, version: "", pair, original };
}

function show(key: string, review: Review | undefined) {
  const reviews = new Map(reviewsStore.getState().reviews);
  if (review) reviews.set(key, review);
  else reviews.delete(key);
  reviewsStore.setState({ reviews });
}

async function send(text: Text, decision: Decision) {
  const { id, text: name } = text.original;
  for (;;) {
    try {
      const version = confirmed.get(text.key)?.version ?? "none";
      confirmed.set(text.key, await postReview({ id, text: name, ...decision }, version));
      return;
    } catch (failure) {
      const { code, message } = asApiError(failure);
      if (!PASSING_FAULTS.has(code)) {
        reviewsStore.setState(({ refused }) => ({ refused: [...refused, { text, decision, message }] }));
        return;
      }
      reviewsStore.setState({ delay: message });
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

/** A trim waits for the archive, so trims have a queue of their own. One pair's decisions always stay in order. */
const queues = { trims: Promise.resolve(), others: Promise.resolve() };
const lastByPair = new Map<string, Promise<void>>();

export function save(text: Text, decision: Decision) {
  show(text.key, foreseen(text, decision));
  reviewsStore.setState(({ unsaved, made, refused }) => ({
    unsaved: unsaved + 1,
    made: made + 1,
    refused: refused.filter((it) => it.text.key !== text.key),
  }));
  const queue = decision.start ? "trims" : "others";
  const sent: Promise<void> = Promise.all([queues[queue], lastByPair.get(text.key)]).then(async () => {
    await send(text, decision);
    if (lastByPair.get(text.key) === sent) {
      lastByPair.delete(text.key);
      show(text.key, confirmed.get(text.key));
    }
    reviewsStore.setState(({ unsaved }) => ({ unsaved: unsaved - 1, delay: null }));
  });
  queues[queue] = sent;
  lastByPair.set(text.key, sent);
}

export const dismiss = (refusal: Refused) =>
  reviewsStore.setState(({ refused }) => ({ refused: refused.filter((it) => it !== refusal) }));
