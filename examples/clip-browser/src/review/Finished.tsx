import { isFiltering } from "../catalog/filters";
import { count } from "../catalog/format";
import { Message } from "../shell/Message";
import { useFilters, useItems } from "../state/data";
import { useRefused, useReviews, useUnsaved } from "../state/reviews";
import { countVerdicts } from "./queue";

/** Stands in for the open pair when there is none. */
export function Finished({ again }: { again: () => void }) {
  const filters = useFilters();
  const filtering = isFiltering({ ...filters, verdict: "" });
  const items = useItems();
  const empty = items.length === 0;
  const left = countVerdicts(items, useReviews()).unreviewed;
  const unsaved = useUnsaved() + useRefused().length;
  if (left > 0) {
    return (
      <Message title="No pair is open" actions={<button onClick={again}>Go on reviewing</button>}>
        {count(left, "pair")} still to review. A clip without a text or a label has nothing to judge.
      </Message>
    );
  }
  if (unsaved > 0) {
    return (
      <Message title={`${count(unsaved, "review")} not saved`}>
        You are through the list. Keep this tab open until the server has them.
      </Message>
    );
  }
  if (empty && (filtering || filters.verdict !== "unreviewed")) {
    return isFiltering(filters) ? (
      <Message title="No pair matches">Choose other filters.</Message>
    ) : (
      <Message title="No pairs yet">
        Run <code>orcaclip batch</code> on a manifest with texts or labels, or cut a clip with one.
      </Message>
    );
  }
  return (
    <Message
      title={
        filtering || !["", "unreviewed"].includes(filters.verdict)
          ? "These pairs are all reviewed"
          : "Every pair is reviewed"
      }
      actions={!empty && <button onClick={again}>Go through them again</button>}
    >
      <code>orcaclip export FOLDER --reviewed-only</code> makes a training set of the accepted ones.
    </Message>
  );
}
