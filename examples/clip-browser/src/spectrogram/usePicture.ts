import { useEffect, useSyncExternalStore } from "react";
import { audioUrl, type Clip } from "../catalog/clip";
import type { SpectrogramSettings } from "../state/layout";
import type { Span } from "./view";
import type { Answer, Job } from "./worker";

/** A picture takes some megabytes. This many cover the clips ahead, and a few steps back. */
const KEPT = 6;

const answers = new Map<string, Answer>();
const listeners = new Set<() => void>();
let wanted: string[] = [];
let drawing: { key: string; worker: Worker } | null = null;

export const isFinal = (answer?: Answer) => answer !== undefined && (answer.picture?.done ?? 1) === 1;

export function jobFor(clip: Clip, { from, to }: Span, columns: number, settings: SpectrogramSettings): Job {
  const maxHz = Math.min(settings.maxHz || Infinity, clip.samplerate_hz / 2);
  return {
    url: audioUrl(clip),
    view: { from, to, maxHz, logarithmic: settings.logarithmic, columns },
    flatten: settings.flatten,
  };
}

/** Draws the first wanted picture that is not finished. One at a time, so that the one in view comes first. */
function drawNext() {
  const key = wanted.find((it) => !isFinal(answers.get(it)));
  if (drawing?.key === key) return;
  drawing?.worker.terminate();
  drawing = null;
  if (key === undefined) return;
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const take = (answer: Answer) => {
    answers.set(key, answer);
    for (const old of answers.keys()) if (answers.size > KEPT && !wanted.includes(old)) answers.delete(old);
    listeners.forEach((listener) => listener());
    drawNext();
  };
  worker.onmessage = ({ data }: MessageEvent<Answer>) => take(data);
  worker.onerror = () => take({ error: "The spectrogram could not start. Reload the page." });
  worker.postMessage(JSON.parse(key));
  drawing = { key, worker };
}

function want(keys: string[]) {
  wanted = keys;
  // A failure may have passed by the time that its picture is wanted again.
  for (const [key, answer] of answers) if (answer.error) answers.delete(key);
  listeners.forEach((listener) => listener());
  drawNext();
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) want([]);
  };
}

/** Returns the first job's picture as a worker draws it. The other jobs are drawn afterwards, to be ready later. */
export function usePicture(jobs: Job[]): Partial<Answer> & { retry: () => void } {
  const keys = jobs.map((job) => JSON.stringify(job));
  const all = keys.join("\n");
  useEffect(() => want(all.split("\n").filter(Boolean)), [all]);
  const answer = useSyncExternalStore(subscribe, () => answers.get(keys[0] ?? ""));
  return { ...answer, retry: () => want(keys) };
}
