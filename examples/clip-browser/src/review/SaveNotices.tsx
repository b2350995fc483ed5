import { useEffect } from "react";
import { useLocation } from "wouter";
import { count } from "../catalog/format";
import { dataStore, refresh } from "../state/data";
import { dismiss, reviewsStore, useRefused, useSaveDelay, useUnsaved, type Refused } from "../state/reviews";
import { open, sessionStore } from "./session";

function askBeforeLeaving(event: BeforeUnloadEvent) {
  const { unsaved, refused } = reviewsStore.getState();
  if (unsaved > 0 || refused.length > 0 || sessionStore.getState().draft) event.preventDefault();
}

/** Says on every route which reviews have not reached the server. */
export function SaveNotices() {
  const delay = useSaveDelay();
  const unsaved = useUnsaved();
  const [location, navigate] = useLocation();
  useEffect(() => {
    window.addEventListener("beforeunload", askBeforeLeaving);
    return () => window.removeEventListener("beforeunload", askBeforeLeaving);
  }, []);

  /** Opens the pair as the server has it now, with the refused corrections as a draft. */
  async function reopen(refusal: Refused) {
    if (location !== "/review") navigate("/review");
    await refresh();
    const { text, decision } = refusal;
    const clip = dataStore.getState().clips.find((it) => it.texts.some(({ key }) => key === text.key));
    const corrects = (decision.corrected_text ?? decision.label ?? decision.start) !== undefined;
    if (clip) open({ clip, text }, corrects ? decision : undefined);
    dismiss(refusal);
  }

  return (
    <>
      {delay && (
        <div className="notice warn" role="alert">
          {count(unsaved, "review")} not saved yet. {delay} Keep this tab open: it tries again by itself.
        </div>
      )}
      {useRefused().map((refusal, index) => (
        <div key={index} className="notice" role="alert">
          <span>
            Saving the review of “<bdi>{refusal.text.original.text}</bdi>” failed. {refusal.message}
          </span>
          <button onClick={() => void reopen(refusal)}>Open it again</button>
        </div>
      ))}
    </>
  );
}
