import { useState } from "react";
import { exportedPairs, EXPORTS, type Exported } from "../catalog/export";
import { count } from "../catalog/format";
import { dataStore } from "../state/data";
import { useReviews, useUnsaved } from "../state/reviews";

export function ExportMenu() {
  const [open, setOpen] = useState(false);
  return (
    <div id="exports" popover="auto" className="exports" onBeforeToggle={(event) => setOpen(event.newState === "open")}>
      {open && <Choices />}
    </div>
  );
}

function Choices() {
  const { filtered, filters } = dataStore.getState();
  const pairs = exportedPairs(filtered, filters, useReviews());
  // A trimmed pair has no address until the server has cut its clip.
  const saving = useUnsaved() > 0;
  return (
    <>
      <h2>Export {count(pairs.length, "pair")}</h2>
      <p className="muted">
        {saving
          ? "Waiting for the reviews to be saved."
          : pairs.length
            ? "Each pair that passes the filters, as corrected. Rejected and unsure ones are left out."
            : "These clips have no text, or only rejected or unsure ones. Change the filters."}
      </p>
      {EXPORTS.map((kind) => (
        <button
          key={kind.file}
          disabled={saving || !pairs.length}
          popoverTarget="exports"
          onClick={() => download(kind, pairs)}
        >
          {kind.file} <small className="muted">{kind.purpose}</small>
        </button>
      ))}
    </>
  );
}

function download({ file, type, write }: (typeof EXPORTS)[number], pairs: Exported[]) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([write(pairs)], { type }));
  link.download = file;
  link.click();
  // The browser reads the blob after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
