import { useEffect } from "react";
import { useLocation } from "wouter";
import { isSameState, stateOf } from "../catalog/clip";
import { count, dayTime } from "../catalog/format";
import { dataStore, refresh } from "../state/data";
import { isEdited } from "../state/machine";
import { machine, useRefused, useReviews, useSaveDelay, useUnsaved } from "../state/reviews";
import { startListening } from "./listening";

function askBeforeLeaving(event: BeforeUnloadEvent) {
  const { unsent, refused, open } = machine.store.getState();
  if (unsent.length > 0 || refused.length > 0 || isEdited(open)) event.preventDefault();
}

/** Says on every route which reviews have not reached the server. */
export function SaveNotices() {
  const delay = useSaveDelay();
  const unsaved = useUnsaved();
  useEffect(() => {
    window.addEventListener("beforeunload", askBeforeLeaving);
    return () => window.removeEventListener("beforeunload", askBeforeLeaving);
  }, []);
  return (
    <>
      {delay && (
        <div className="notice warn" role="alert">
          {count(unsaved, "review")} not saved yet. {delay} Keep this tab open: it goes on trying.
        </div>
      )}
      {useRefused().length > 0 && <Refusals />}
    </>
  );
}

/** One notice for all that the server refused, with the cause of the first. */
function Refusals() {
  const refused = useRefused();
  const reviews = useReviews();
  const [location, navigate] = useLocation();
  const [first] = refused;
  if (!first) return null;

  async function reopen() {
    await refresh();
    if (!first || !dataStore.getState().byTextKey.has(first.text.key)) return;
    machine.open(first.text);
    machine.show(first.text);
    if (location === "/review") startListening();
    else navigate("/review");
  }

  return (
    <div className="notice refused" role="alert">
      <span tabIndex={0}>
        {count(refused.length, "review")} not saved{refused.length > 1 ? ", such as" : ":"} that of{" "}
        {dayTime(Date.parse(first.before.start))}. {first.message}
      </span>
      <span className="actions">
        {refused.some(
          ({ text, before, after }) => isSameState(before, stateOf(text, reviews)) && !isSameState(before, after),
        ) && <button onClick={machine.retry}>Try again</button>}
        <button onClick={() => void reopen()}>Open it again</button>
        <button
          onClick={() =>
            confirm(`Drop ${count(refused.length, "unsaved review")}?`) &&
            machine.dismiss(refused.map(({ text }) => text))
          }
        >
          Drop
        </button>
      </span>
    </div>
  );
}
