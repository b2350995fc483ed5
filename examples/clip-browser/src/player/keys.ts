import { setKeysOpen } from "../state/layout";
import { setGainDb, setPosition, skip, toggleCurrent } from "../state/nowPlaying";

export interface Shortcut {
  keys: string[];
  shown: string[];
  does: string;
  /** Holding the key down does not repeat it. */
  once?: boolean;
  run: (key: string) => void;
}

export const SHORTCUTS: Shortcut[] = [
  { keys: [" ", "k"], shown: ["Space", "K"], does: "Play or pause", run: toggleCurrent },
  { keys: ["n"], shown: ["N"], does: "Next clip", run: () => skip(1) },
  { keys: ["p"], shown: ["P"], does: "Previous clip", run: () => skip(-1) },
  { keys: ["arrowleft"], shown: ["←"], does: "Back 2 seconds", run: () => setPosition((at) => at - 2) },
  { keys: ["arrowright"], shown: ["→"], does: "Forward 2 seconds", run: () => setPosition((at) => at + 2) },
  { keys: ["0"], shown: ["0"], does: "Back to the start", run: () => setPosition(0) },
  { keys: ["+", "="], shown: ["+"], does: "3 dB more gain", run: () => setGainDb((db) => db + 3) },
  { keys: ["-"], shown: ["−"], does: "3 dB less gain", run: () => setGainDb((db) => db - 3) },
  { keys: ["/"], shown: ["/"], does: "Search", run: () => document.getElementById("words")?.focus() },
  { keys: ["?"], shown: ["?"], does: "Show these keys", run: () => setKeysOpen(true) },
];

/** Whether the focused control has its own use for this key. */
function belongsTo(target: Element, key: string, reviewing: boolean): boolean {
  // A menu would take a verdict's letter for the start of one of its choices.
  if (reviewing && /^[a-z]$/.test(key) && target.matches("select, input[type=date]")) return false;
  if (target.matches("input[type=range]")) return key.startsWith("arrow");
  if (target.matches("button, summary, input[type=checkbox]") && !target.closest("dialog")) return key === " ";
  return target.closest("input, textarea, select, dialog") !== null;
}

/** Listens until the function that it returns is called. Those for reviewing come `first`, and win over others for a key. */
export function listenFor(shortcuts: Shortcut[], first = false): () => void {
  function onKeyDown(event: KeyboardEvent) {
    const key = event.key.toLowerCase();
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target instanceof Element && belongsTo(event.target, key, first)) return;
    const shortcut = shortcuts.find(({ keys }) => keys.includes(key));
    if (!shortcut) return;
    event.preventDefault();
    if (!(shortcut.once && event.repeat)) shortcut.run(key);
  }
  window.addEventListener("keydown", onKeyDown, first);
  return () => window.removeEventListener("keydown", onKeyDown, first);
}
