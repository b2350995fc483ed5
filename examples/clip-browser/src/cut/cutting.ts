import { createStore } from "zustand";
import { asApiError, postClip, type ApiError } from "../api/client";
import type { ClipEntry } from "../api/types";
import { refresh } from "../state/data";
import { setDraft, type Draft } from "../state/layout";
import { sliceHook } from "../state/slices";
import { requestOf } from "./draft";

/** The cut under way, or why the last one failed. It is kept outside the form, which the user may have left. */
const store = createStore(() => ({ busy: false, failed: null as { draft: Draft; error: ApiError } | null }));

export const useIsCutting = sliceHook(store, "busy");
export const useFailedCut = sliceHook(store, "failed");
export const forgetFailedCut = () => store.setState({ failed: null });

/** Returns the clip once it is listed, or nothing if it could not be cut. */
export async function cut(draft: Draft, gaps?: "silence"): Promise<ClipEntry | undefined> {
  const request = requestOf(draft);
  if (!request || store.getState().busy) return undefined;
  store.setState({ busy: true, failed: null });
  try {
    const clip = await postClip({ ...request, gaps });
    await refresh();
    setDraft((now) => (now === draft ? { ...draft, text: "" } : now));
    return clip;
  } catch (failure) {
    store.setState({ failed: { draft, error: asApiError(failure) } });
    return undefined;
  } finally {
    store.setState({ busy: false });
  }
}
