import type { Shortcut } from "../player/keys";
import { dataStore } from "../state/data";
import { nowPlayingStore, setPosition } from "../state/nowPlaying";
import { machine } from "../state/reviews";
import { keep, keepOriginalWindow, replay, toggleContext } from "./listening";
import { clear, decide, move, undo } from "./session";

const position = () => nowPlayingStore.getState().position;
const select = (id: string) => document.querySelector<HTMLInputElement>(`#${id}`)?.select();

function endHere() {
  keep({ to: position() });
  replay();
}

function chooseLabel(digit: string) {
  const label = dataStore.getState().labels[Number(digit) - 1];
  if (label) machine.edit({ label });
}

/** In the review mode these come before the player's own. */
export const REVIEW_SHORTCUTS: Shortcut[] = [
  { keys: ["a"], shown: ["A"], does: "Accept, and go on", once: true, run: () => decide("accepted") },
  { keys: ["r"], shown: ["R"], does: "Reject, and go on", once: true, run: () => decide("rejected") },
  { keys: ["s"], shown: ["S"], does: "Not sure, and go on", once: true, run: () => decide("unsure") },
  { keys: ["u", "z"], shown: ["U", "Z"], does: "Undo", once: true, run: undo },
  { keys: ["n"], shown: ["N"], does: "Next pair", run: () => move(1) },
  { keys: ["p"], shown: ["P"], does: "Previous pair", run: () => move(-1) },
  { keys: ["e"], shown: ["E"], does: "Edit the text", run: () => select("review-text") },
  { keys: ["l"], shown: ["L"], does: "Edit the label", run: () => select("review-label") },
  { keys: "123456789".split(""), shown: ["1–9"], does: "Choose a label", run: chooseLabel },
  { keys: ["i"], shown: ["I"], does: "Keep from the cursor on", run: () => keep({ from: position() }) },
  { keys: ["o"], shown: ["O"], does: "Keep up to the cursor", once: true, run: endHere },
  { keys: [","], shown: [","], does: "Back 0.2 seconds", run: () => setPosition((at) => at - 0.2) },
  { keys: ["."], shown: ["."], does: "Forward 0.2 seconds", run: () => setPosition((at) => at + 0.2) },
  { keys: ["w"], shown: ["W"], does: "Keep the window that it came with", run: keepOriginalWindow },
  { keys: ["x"], shown: ["X"], does: "Hear before and after", once: true, run: toggleContext },
  { keys: ["c"], shown: ["C"], does: "Clear the verdict and corrections", once: true, run: clear },
];
