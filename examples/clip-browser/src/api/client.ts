import type {
  ClipEntry,
  Coverage,
  CutRequest,
  Feed,
  Flag,
  Listing,
  NearestAudio,
  Interval,
  Review,
  ReviewList,
  StepRequest,
} from "./types";

/** A failed request. The message is meant for the user; the code is the server's name for the cause. */
export class ApiError extends Error {
  readonly code: string;
  readonly nearest: NearestAudio;

  constructor(message: string, code: string, nearest: NearestAudio = {}) {
    super(message);
    this.code = code;
    this.nearest = nearest;
  }
}

export const asApiError = (error: unknown): ApiError =>
  error instanceof ApiError ? error : new ApiError(error instanceof Error ? error.message : String(error), "unknown");

export async function request(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => {
    throw new ApiError("The server does not answer. Check that orcaclip serve is still running.", "offline");
  });
  if (response.ok || response.status === 304) return response;
  const body = (await response.json().catch(() => ({}))) as NearestAudio & { error?: string; code?: string };
  throw new ApiError(asSentence(body.error ?? `The server answered ${response.status}`), body.code ?? "unknown", body);
}

const asSentence = (text: string) => text.replace(/^[a-z](?=[a-z]* )/, (c) => c.toUpperCase()).replace(/\.?$/, ".");

const json = async <T>(url: string, init?: RequestInit) => (await (await request(url, init)).json()) as T;

/** An answer, and the tag by which the server can tell that it has not changed. */
export interface Tagged<T> {
  value: T;
  etag: string | null;
}

/** Returns `known` itself if the server's answer is still the same. */
async function getChanged<T>(url: string, known?: Tagged<T>): Promise<Tagged<T>> {
  const headers: HeadersInit = known?.etag ? { "If-None-Match": known.etag } : {};
  const response = await request(url, { cache: "no-store", headers });
  if (known && response.status === 304) return known;
  return { value: (await response.json()) as T, etag: response.headers.get("ETag") };
}

const post = <T>(url: string, body: object) =>
  json<T>(url, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });

export const getClips = (known?: Tagged<Listing>) => getChanged("/api/clips?brief=true", known);

export const getReviews = (known?: Tagged<ReviewList>) => getChanged("/api/reviews", known);

export const postStep = async (step: StepRequest) => (await post<{ reviews: Review[] }>("/api/steps", step)).reviews;

const BUSY_TRIES = 30;

/** Asks again each second while the server is busy. */
async function patiently<T>(ask: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await ask();
    } catch (error) {
      if (asApiError(error).code !== "busy" || tries === BUSY_TRIES || signal.aborted) throw error;
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
}

/** The audio around a clip, cut as the clip was. It is not kept in the store. */
export const getContext = (like: string, { start, end }: Interval, signal: AbortSignal) =>
  patiently(() => post<ClipEntry>("/api/context", { like: decodeURIComponent(like), start, end }), signal);

export const deleteClip = (url: string) =>
  request(`/api/clips?${new URLSearchParams({ url: decodeURIComponent(url) })}`, { method: "DELETE" });

export const getFlags = async (url: string) =>
  (await json<{ flags: Flag[] }>(`/api/quality?${new URLSearchParams({ url: decodeURIComponent(url) })}`)).flags;

export const getFeeds = async () => (await json<{ feeds: Feed[] }>("/api/feeds")).feeds;

export const getCoverage = (feedSlug: string, start: string, end: string, signal: AbortSignal) =>
  patiently(() => json<Coverage>(`/api/coverage?${new URLSearchParams({ feedSlug, start, end })}`, { signal }), signal);

export const postClip = (cut: CutRequest) => post<ClipEntry>("/api/clips", cut);

export const sidecarUrl = (wavUrl: string) => wavUrl.replace(/\.wav$/, ".meta.json");
