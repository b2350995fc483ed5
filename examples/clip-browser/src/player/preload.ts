import { audioUrl, type Clip } from "../catalog/clip";

/** Audio elements that have loaded a clip and wait to take the player's place, by the clip's URL. */
const waiting = new Map<string, HTMLAudioElement>();

/** Elements are used again, because one that has been connected to the gain can never be parted from its context. */
const idle: HTMLAudioElement[] = [];

export function release(audio: HTMLAudioElement) {
  audio.removeAttribute("src");
  audio.load();
  idle.push(audio);
}

/** Has these clips ready to play at once, and lets go of all others. */
export function preloadAudio(clips: Clip[]) {
  const wanted = clips.map(audioUrl);
  for (const [url, audio] of waiting) {
    if (wanted.includes(url)) continue;
    waiting.delete(url);
    release(audio);
  }
  for (const url of wanted) {
    if (!waiting.has(url)) waiting.set(url, Object.assign(idle.pop() ?? new Audio(), { preload: "auto", src: url }));
  }
}

/** Hands over the element that has loaded this URL, if there is one and nothing went wrong. */
export function takePreloaded(url: string): HTMLAudioElement | undefined {
  const audio = waiting.get(url);
  if (audio?.error) return undefined;
  waiting.delete(url);
  return audio;
}
