import { Maximize2 } from "lucide-react";
import type { KeyboardEvent } from "react";
import { isSameWindow, spanIn, type Clip } from "../catalog/clip";
import * as format from "../catalog/format";
import { labelColumns } from "../catalog/label";
import { Columns } from "../clip/Texts";
import { useLabels } from "../state/data";
import { machine } from "../state/reviews";
import type { Open } from "../state/steps";
import { keepOriginalWindow } from "./listening";
import { decide } from "./session";

const { edit } = machine;

/** Enter accepts the pair, and Escape gives the keys back. Either way the edit is kept. */
function onKeyDown(event: KeyboardEvent<HTMLInputElement | HTMLTextAreaElement>) {
  const accepts = event.key === "Enter" && !event.shiftKey;
  if (event.nativeEvent.isComposing || !(accepts || event.key === "Escape")) return;
  event.preventDefault();
  if (accepts && !event.currentTarget.form?.reportValidity()) return;
  event.currentTarget.closest<HTMLElement>(".page")?.focus();
  if (accepts) decide("accepted");
}

export function Editor({ clip, open }: { clip: Clip; open: Open }) {
  const { original } = open.text;
  const { text, label } = open.draft;
  const kept = isSameWindow(open.draft, original) ? null : spanIn(clip, open.draft);
  const labels = useLabels();
  return (
    <form className="editor" onSubmit={(event) => event.preventDefault()}>
      <label className="field">
        <span>
          Text <kbd aria-hidden>E</kbd> <i aria-hidden>Enter accepts, Esc leaves the field</i>
        </span>
        <textarea
          id="review-text"
          dir="auto"
          required
          value={text}
          placeholder={original.text}
          onChange={(event) => edit({ text: event.target.value })}
          onKeyDown={onKeyDown}
        />
      </label>
      <label className="field">
        <span>
          Label <kbd aria-hidden>L</kbd>
        </span>
        <input
          id="review-label"
          autoComplete="off"
          value={label}
          onChange={(event) => edit({ label: event.target.value })}
          onKeyDown={onKeyDown}
        />
      </label>
      <div className="about">
        {kept ? (
          <span className="kept actions">
            Keeps {format.position(Math.max(0, kept.from), 2)} to {format.position(kept.to, 2)} (
            {format.length(kept.to - kept.from)})
            <button type="button" className="quiet" onClick={keepOriginalWindow}>
              <Maximize2 /> As listed <kbd>W</kbd>
            </button>
          </span>
        ) : null}
        {text.trim() !== original.text && (
          <small className="muted">
            Was: <bdi>{original.text}</bdi>
          </small>
        )}
        <Columns pair={original} except={labelColumns(Object.keys(original))[0]} />
      </div>
      {labels.length > 0 && (
        <div className="labels" role="group" aria-label="Common labels">
          {labels.map((name, index) => (
            <button
              key={name}
              type="button"
              title={name}
              aria-pressed={name === label.trim()}
              onClick={() => edit({ label: name })}
            >
              <kbd>{index + 1}</kbd> <span>{name}</span>
            </button>
          ))}
        </div>
      )}
    </form>
  );
}
