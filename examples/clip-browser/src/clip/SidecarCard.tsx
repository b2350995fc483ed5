import { useCallback, useState } from "react";
import { request, sidecarUrl } from "../api/client";
import type { Sidecar } from "../api/types";
import { useLoaded } from "../api/useLoaded";
import { gapsOf, type Clip } from "../catalog/clip";
import * as format from "../catalog/format";
import { Failure } from "../shell/Message";

export function SidecarCard({ clip }: { clip: Clip }) {
  const url = sidecarUrl(clip.url);
  const { value, error, retry } = useLoaded(
    useCallback(
      async (signal: AbortSignal) => {
        const text = await (await request(url, { signal })).text();
        return { text, sidecar: JSON.parse(text) as Sidecar };
      },
      [url],
    ),
  );
  // A day-long clip's sidecar has megabytes: lay it out only when asked.
  const [open, setOpen] = useState(false);
  return (
    <section className="sidecar card" aria-label="Sidecar">
      <div className="actions">
        <h2>Sidecar</h2>
        <a href={url} download>
          Download JSON
        </a>
      </div>
      {error ? (
        <Failure retry={retry}>{error}</Failure>
      ) : value ? (
        <>
          <Facts clip={clip} sidecar={value.sidecar} />
          <details onToggle={(event) => setOpen(event.currentTarget.open)}>
            <summary>The whole file</summary>
            {open && <pre tabIndex={0}>{value.text}</pre>}
          </details>
        </>
      ) : (
        <p className="muted">Reading the sidecar…</p>
      )}
    </section>
  );
}

function Facts({ clip, sidecar }: { clip: Clip; sidecar: Sidecar }) {
  const timings = [...new Set(sidecar.segments.map((segment) => segment.timing))];
  const gaps = gapsOf(clip).map(
    ({ from, to, reason }) => `${format.position(from, 2)} to ${format.position(to, 2)}, ${reason}`,
  );
  const facts = {
    Window: `${clip.start} to ${clip.end}`,
    Audio: Object.entries(sidecar.params)
      .map(([key, value]) => `${key} ${String(value)}`)
      .join(", "),
    Segments: `${format.number(sidecar.segments.length)}, timing ${timings.join(" and ")}`,
    Gaps: gaps.join("\n") || "None",
    File: decodeURIComponent(clip.url.slice(1)),
    "SHA-256": clip.sha256,
  };
  return (
    <dl>
      {Object.entries(facts).map(([name, fact]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{fact}</dd>
        </div>
      ))}
    </dl>
  );
}
