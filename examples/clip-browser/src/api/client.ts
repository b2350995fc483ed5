import type { ClipEntry, Coverage, CutRequest, Feed, Listing, NearestAudio } from "./types";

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

/** Null if the store is as it was when the server gave out `etag`. */
export async function getClips(etag: string | null): Promise<(Listing & { etag: string | null }) | null> {
  const headers: HeadersInit = etag ? { "If-None-Match": etag } : {};
  const response = await request("/api/clips?brief=true", { cache: "no-store", headers });
  if (response.status === 304) return null;
  return { ...((await response.json()) as Listing), etag: response.headers.get("ETag") };
}

export const getFeeds = async () => (await json<{ feeds: Feed[] }>("/api/feeds")).feeds;

export const getCoverage = (feedSlug: string, start: string, end: string, signal: AbortSignal) =>
  json<Coverage>(`/api/coverage?${new URLSearchParams({ feedSlug, start, end })}`, { signal });

export const postClip = (cut: CutRequest) =>
  json<ClipEntry>("/api/clips", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(cut),
  });

export const sidecarUrl = (wavUrl: string) => wavUrl.replace(/\.wav$/, ".meta.json");
