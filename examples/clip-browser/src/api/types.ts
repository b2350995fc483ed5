/** What the server sends. Times are ISO 8601 in UTC. */

export interface Interval {
  start: string;
  end: string;
}

/** Where the audio around an empty window ends and starts again. */
export interface NearestAudio {
  audio_before?: string;
  audio_after?: string;
}

export interface Gap extends Interval {
  reason: string;
}

/** An entry of pairs.json, with whatever other columns its manifest had. */
export interface Pair extends Interval {
  text: string;
  id: string;
  url: string;
  file_name: string;
  [column: string]: unknown;
}

export type Verdict = "accepted" | "rejected" | "unsure" | "unreviewed";

/** All that a reviewer sees of a pair, and can change. */
export interface PairState extends Interval {
  verdict: Verdict;
  text: string;
  label: string;
}

/** `id` and `text` name the pair as its manifest gave it. */
export interface Review {
  id: string;
  text: string;
  verdict: Verdict;
  /** "none" if everything has been undone. */
  version: string;
  /** The pair after its corrections, and before them if there are any. */
  pair: Pair;
  original?: Pair;
}

export interface ReviewList {
  reviews: Review[];
  /** The ids of all clips that were ever cut for a review. */
  trims: string[];
}

/** The server makes every change, or none unless each pair is still as it was `before`. It counts a key once. */
export interface StepRequest {
  key: string;
  /** An earlier copy may have been stored, and its answer lost. */
  resent: boolean;
  changes: { id: string; text: string; before: PairState; after: PairState }[];
}

export interface Flag {
  flag: string;
  description: string;
}

/** A sidecar without its segments and decoder, with the address of its WAV and its texts. */
export interface ClipEntry extends Interval {
  id: string;
  feedSlug: string;
  duration_s: number;
  samplerate_hz: number;
  channels: number;
  gaps: Gap[];
  sha256: string;
  url: string;
  pairs: Pair[];
}

/** A file of the store that the server could not use. */
export interface Skipped {
  path: string;
  error: string;
}

export interface Listing {
  clips: ClipEntry[];
  skipped: Skipped[];
  /** The longest clip that the server cuts. */
  max_clip_s: number;
}

export interface Sidecar {
  params: Record<string, unknown>;
  segments: { timing: string }[];
}

export interface Feed {
  feedSlug: string;
  name: string;
}

export interface Coverage {
  intervals: Interval[];
}

export interface CutRequest extends Interval {
  feedSlug: string;
  text?: string;
  gaps?: "silence";
  /** The URL of a clip whose rate, channel, format and clock offset to use. */
  like?: string;
}
