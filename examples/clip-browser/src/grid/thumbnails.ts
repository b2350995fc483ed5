import { createStore, useStore } from "zustand";
import { isFinal } from "../spectrogram/usePicture";
import type { Answer, Job } from "../spectrogram/worker";

/** The finished pictures, by their jobs. One worker draws them all, since starting one takes longer than a picture. */
const store = createStore(() => ({ answers: new Map<string, Answer>() }));

let wanted: string[] = [];
let worker: Worker | undefined;
let drawing: string | undefined;

function take(answer: Answer) {
  if (!isFinal(answer) || drawing === undefined) return;
  const answers = new Map(store.getState().answers).set(drawing, answer);
  drawing = undefined;
  store.setState({ answers });
  drawNext();
}

function drawNext() {
  if (drawing !== undefined) return;
  drawing = wanted.find((key) => !store.getState().answers.has(key));
  if (drawing === undefined) return;
  worker ??= new Worker(new URL("../spectrogram/worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Answer>) => take(data);
  worker.onerror = () => {
    worker = undefined;
    take({ error: "The spectrogram could not start. Reload the page." });
  };
  worker.postMessage(JSON.parse(drawing));
}

/** Draws these in order, tries again those that failed, and forgets all others. */
export function wantThumbnails(jobs: Job[]) {
  wanted = jobs.map((job) => JSON.stringify(job));
  const kept = [...store.getState().answers].filter(([key, { picture }]) => picture && wanted.includes(key));
  store.setState({ answers: new Map(kept) });
  drawNext();
}

export const hasThumbnail = (job: Job) => store.getState().answers.get(JSON.stringify(job))?.picture !== undefined;

export const useThumbnail = (job: Job) => useStore(store, ({ answers }) => answers.get(JSON.stringify(job)));

export const useHasThumbnails = (jobs: Job[]) => useStore(store, () => jobs.every(hasThumbnail));
