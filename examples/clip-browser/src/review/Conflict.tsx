import type { PairState } from "../api/types";
import { isSameState, isSameWindow, stateOf } from "../catalog/clip";
import { length } from "../catalog/format";
import { machine, useRefused, useReviews } from "../state/reviews";
import type { Open } from "../state/steps";
import { startListening } from "./listening";

function Summary({ state, open }: { state: PairState; open: Open }) {
  const seconds = (Date.parse(state.end) - Date.parse(state.start)) / 1000;
  return (
    <>
      {state.verdict}, “<bdi>{state.text}</bdi>”
      {state.label && (
        <>
          , label <bdi>{state.label}</bdi>
        </>
      )}
      {!isSameWindow(state, open.text.original) && `, cut to ${length(seconds)}`}
    </>
  );
}

/** Says so if the open pair is no longer as it is shown, or if an earlier review of it was refused. */
export function Conflict({ open }: { open: Open }) {
  const now = stateOf(open.text, useReviews());
  const refused = useRefused().find(({ text }) => text.key === open.text.key);
  function show(draft?: PairState) {
    machine.show(open.text, draft);
    startListening();
  }
  if (!isSameState(now, open.seen)) {
    return (
      <div className="notice warn" role="alert">
        <span>
          {refused ? "Your review of this pair was not saved." : "This pair has changed since you opened it."} It is now{" "}
          <Summary state={now} open={open} />.
        </span>
        <span className="actions">
          <button onClick={() => show()}>Show it as it is</button>
          {!isSameState(open.seen, open.draft) && (
            <button onClick={() => show(open.draft)}>Use my edits instead</button>
          )}
        </span>
      </div>
    );
  }
  if (!refused) return null;
  const hasEdits = !isSameState({ ...refused.after, verdict: refused.before.verdict }, refused.before);
  return (
    <div className="notice warn">
      <span>
        Below is what is saved. Yours was <Summary state={refused.after} open={open} />.
      </span>
      <span className="actions">
        {hasEdits && <button onClick={() => show(refused.after)}>Bring back my edits</button>}
        <button onClick={() => machine.dismiss([open.text])}>Drop mine</button>
      </span>
    </div>
  );
}
