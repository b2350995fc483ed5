import { useEffect, useState } from "react";
import { asApiError } from "./client";

export interface Loaded<T> {
  value?: T;
  error?: string;
  retry: () => void;
}

/** Runs `load`, which must be memoised. While it runs there is neither value nor error: never a stale answer. */
export function useLoaded<T>(load: (signal: AbortSignal) => Promise<T>): Loaded<T> {
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{ load: unknown; attempt: number; value?: T; error?: string }>();
  useEffect(() => {
    const abort = new AbortController();
    const settle = (outcome: { value: T } | { error: string }) => {
      if (!abort.signal.aborted) setLast({ load, attempt, ...outcome });
    };
    load(abort.signal).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error: asApiError(error).message }),
    );
    return () => abort.abort();
  }, [load, attempt]);
  const current = last?.load === load && last.attempt === attempt ? last : undefined;
  return { value: current?.value, error: current?.error, retry: () => setAttempt((n) => n + 1) };
}
