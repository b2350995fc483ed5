import { useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import { postStep } from "../api/client";
import type { Text } from "../catalog/clip";
import { createMachine, isEdited } from "./machine";
import { sliceHook } from "./slices";
import { NO_WORK, type Work } from "./steps";

const STORAGE_KEY = "orcaclip.work.1";
const UNDOS_KEPT = 10;

function savedWork(): Work {
  try {
    return { ...NO_WORK, ...(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}") as Partial<Work>) };
  } catch {
    return NO_WORK;
  }
}

/** This tab's reviewing. */
export const machine = createMachine(postStep, savedWork());

machine.store.subscribe(({ open, unsent, history, refused }) => {
  const work: Work = { open: isEdited(open) ? open : null, unsent, history: history.slice(-UNDOS_KEPT), refused };
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(work));
  } catch {
    // Storage is full or forbidden. The page still asks before it is left with unsaved work.
  }
});

export const currentReviews = () => machine.store.getState().reviews;

export const useReviews = sliceHook(machine.store, "reviews");
export const useOpen = sliceHook(machine.store, "open");
export const useHistory = sliceHook(machine.store, "history");
export const useSaveDelay = sliceHook(machine.store, "delay");
export const useRefused = sliceHook(machine.store, "refused");
export const useOpenText = () => useStore(machine.store, ({ open }) => open?.text);
export const useIsEdited = () => useStore(machine.store, ({ open }) => isEdited(open));

/** How many changes to pairs the server has yet to confirm. */
export const useUnsaved = () => useStore(machine.store, ({ unsent }) => unsent.flatMap((step) => step.changes).length);

export const useReviewsOf = (texts: Text[]) =>
  useStore(
    machine.store,
    useShallow(({ reviews }) => texts.map(({ key }) => reviews.get(key))),
  );
