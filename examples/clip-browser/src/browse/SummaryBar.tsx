import { ChartColumn, Download } from "lucide-react";
import * as format from "../catalog/format";
import { useItems, useSummary } from "../state/data";
import { setChartOpen, useChartOpen } from "../state/layout";
import { DayChart } from "./DayChart";
import { ExportMenu } from "./ExportMenu";

export function SummaryBar() {
  const { clips, events, seconds, days } = useSummary();
  const pairs = useItems().length;
  const chartOpen = useChartOpen();
  return (
    <div className="summary">
      <div className="totals">
        <p role="status" aria-label="Summary">
          <span>
            <b>{format.number(clips)}</b> {clips === 1 ? "clip" : "clips"}
          </span>{" "}
          <span>
            <b>{format.number(pairs)}</b> {pairs === 1 ? "pair" : "pairs"}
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
      <ExportMenu />
      {chartOpen && <DayChart days={days} />}
    </div>
  );
}
