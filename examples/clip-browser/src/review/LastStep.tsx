import { useStore } from "zustand";
import { isSameState } from "../catalog/clip";
import { count } from "../catalog/format";
import { machine, useHistory } from "../state/reviews";

const DONE = { accepted: "Accepted", rejected: "Rejected", unsure: "Unsure", unreviewed: "Changed" };

/** It says "Saved" only once the server has confirmed everything. */
export function LastStep() {
  const changes = useHistory().at(-1)?.changes ?? [];
  const saving = useStore(machine.store, ({ unsent, refused, delay }) =>
    refused.length > 0 || delay ? "Not saved" : unsent.length > 0 ? "Saving…" : "",
  );
  const [first] = changes.filter(({ before, after }) => !isSameState(before, after));
  return (
    <p className="muted" role="status" aria-label="Last decision">
      <b>{saving || (first && "Saved")}</b>
      {first && " · "}
      {first &&
        (changes.length > 1 ? (
          count(changes.length, "pair")
        ) : (
          <>
            {DONE[first.after.verdict]}: <bdi>{first.after.text}</bdi>
          </>
        ))}
    </p>
  );
}
