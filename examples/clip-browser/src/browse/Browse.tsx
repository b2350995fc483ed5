import { Link } from "wouter";
import { NO_FILTERS } from "../catalog/filters";
import { count } from "../catalog/format";
import { Message } from "../shell/Message";
import { NotLoaded } from "../shell/NotLoaded";
import { setFilters, useClipCount, useHasMatches, useIsLoaded } from "../state/data";
import { ClipList } from "./ClipList";
import { FilterBar } from "./FilterBar";
import { SummaryBar } from "./SummaryBar";
import "./browse.css";
import "./list.css";

export function Browse() {
  const loaded = useIsLoaded();
  const total = useClipCount();
  return (
    <section className="browse" aria-label="Clips">
      <h1 className="unseen">Clips</h1>
      {!loaded ? (
        <NotLoaded />
      ) : total === 0 ? (
        <Message
          title="No clips yet"
          actions={
            <Link href="/cut" className="button primary">
              Cut the first clip
            </Link>
          }
        >
          Cut one here, or run <code>orcaclip batch</code> or <code>orcaclip pairs</code> with the same{" "}
          <code>--out</code> folder as this server. New clips appear by themselves.
        </Message>
      ) : (
        <>
          <FilterBar />
          <Matches total={total} />
        </>
      )}
    </section>
  );
}

function Matches({ total }: { total: number }) {
  return useHasMatches() ? (
    <>
      <SummaryBar />
      <ClipList />
    </>
  ) : (
    <Message
      title="No clip matches"
      actions={<button onClick={() => setFilters(NO_FILTERS)}>Clear the filters</button>}
    >
      The store has {count(total, "clip")}. Try fewer words or a longer period.
    </Message>
  );
}
