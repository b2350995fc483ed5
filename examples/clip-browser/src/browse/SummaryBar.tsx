import { ChartColumn, Download } from "lucide-react";
import { EXPORTS, filteredPairs } from "../catalog/export";
import * as format from "../catalog/format";
import { dataStore, useSummary } from "../state/data";
import { setChartOpen, useChartOpen } from "../state/layout";
import { DayChart } from "./DayChart";

export function SummaryBar() {
  const { clips, events, pairs, seconds, days } = useSummary();
  const chartOpen = useChartOpen();
  return (
    <div className="summary">
      <div className="totals">
        <p role="status" aria-label="Summary">
          <span>
            <b>{format.number(clips)}</b> {clips === 1 ? "clip" : "clips"}
          </span>{" "}
          <span>
            <b>{format.number(events)}</b> {events === 1 ? "event" : "events"}
          </span>{" "}
          <span title={format.length(seconds)}>
            <b>{format.hours(seconds)}</b> h
          </span>
        </p>
        <button
          className="quiet"
          aria-label="Chart by day"
          title="Chart by day"
          aria-pressed={chartOpen}
          onClick={() => setChartOpen((was) => !was)}
        >
          <ChartColumn />
        </button>
        <button className="export" popoverTarget="exports" aria-label="Export" title="Export the filtered pairs">
          <Download /> <span>Export</span>
        </button>
      </div>
      <div id="exports" popover="auto" className="exports">
        <h2>Export {format.count(pairs, "pair")}</h2>
        <p className="muted">
          {pairs
            ? "Each text that passes the filters, with its clip."
            : "These clips have no text. Cut a clip with one, or change the filters."}
        </p>
        {EXPORTS.map((kind) => (
          <button key={kind.file} disabled={!pairs} popoverTarget="exports" onClick={() => save(kind)}>
            {kind.file} <small className="muted">{kind.purpose}</small>
          </button>
        ))}
      </div>
      {chartOpen && <DayChart days={days} />}
    </div>
  );
}

function save({ file, type, write }: (typeof EXPORTS)[number]) {
  const { filtered, filters } = dataStore.getState();
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([write(filteredPairs(filtered, filters))], { type }));
  link.download = file;
  link.click();
  // The browser reads the blob after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
