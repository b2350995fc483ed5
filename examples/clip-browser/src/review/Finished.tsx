import { isFiltering } from "../catalog/filters";
import { Message } from "../shell/Message";
import { useFilters } from "../state/data";
import { move, useItems } from "./session";

/** Stands in for the open pair when there is none. */
export function Finished() {
  const filters = useFilters();
  const filtering = isFiltering({ ...filters, verdict: "" });
  const empty = useItems().length === 0;
  if (empty && (filtering || filters.verdict !== "unreviewed")) {
    return isFiltering(filters) ? (
      <Message title="No pair matches">Choose other filters.</Message>
    ) : (
      <Message title="No pairs yet">
        Run <code>orcaclip batch</code> on a manifest with texts, or cut a clip with one.
      </Message>
    );
  }
  return (
    <Message
      title={filtering ? "These pairs are all reviewed" : "Every pair is reviewed"}
      actions={!empty && <button onClick={() => move(1)}>Go through them again</button>}
    >
      <code>orcaclip export FOLDER --reviewed-only</code> makes a training set of the accepted ones.
    </Message>
  );
}
