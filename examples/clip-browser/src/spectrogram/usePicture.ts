import { useEffect, useState } from "react";
import type { Answer, Job } from "./worker";

/** Draws a memoised job in a worker, which ends when the job changes. A picture of another job is never returned. */
export function usePicture(job: Job | null): Partial<Answer> & { retry: () => void } {
  const [last, setLast] = useState<{ job: Job; answer: Answer } | null>(null);
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    if (!job) return;
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Answer>) => setLast({ job, answer: data });
    worker.onerror = () => setLast({ job, answer: { error: "The spectrogram could not start. Reload the page." } });
    worker.postMessage(job);
    return () => worker.terminate();
  }, [job, attempt]);
  const retry = () => {
    setLast(null);
    setAttempt((n) => n + 1);
  };
  return { ...(last?.job === job ? last.answer : {}), retry };
}
