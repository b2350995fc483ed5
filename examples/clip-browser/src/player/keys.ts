import { setKeysOpen } from "../state/layout";
import { setGainDb, setPosition, skip, toggleCurrent } from "../state/nowPlaying";

interface Shortcut {
  keys: string[];
  shown: string[];
  does: string;
  run: () => void;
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
  { keys: ["/"], shown: ["/"], does: "Search the texts", run: () => document.getElementById("words")?.focus() },
  { keys: ["?"], shown: ["?"], does: "Show these keys", run: () => setKeysOpen(true) },
];

/** Whether the focused control has its own use for this key. */
function belongsTo(target: Element, key: string): boolean {
  if (target.matches("input[type=range]")) return key.startsWith("arrow");
  if (target.matches("button, summary, input[type=checkbox]") && !target.closest("dialog")) return key === " ";
  return target.closest("input, textarea, select, dialog") !== null;
}

export function onShortcut(event: KeyboardEvent) {
  const key = event.key.toLowerCase();
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target instanceof Element && belongsTo(event.target, key)) return;
  const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(key));
  if (shortcut) {
    event.preventDefault();
    shortcut.run();
  }
}
