import { useEffect, useRef } from "react";
import { GRID_SHORTCUTS } from "../grid/GridPage";
import { REVIEW_SHORTCUTS } from "../review/keys";
import { setKeysOpen, useKeysOpen } from "../state/layout";
import { SHORTCUTS } from "./keys";

const IN_THE_LIST = [
  { shown: ["↑", "↓"], does: "Move through the list" },
  { shown: ["Enter"], does: "Open the clip in the list" },
];

export function KeysDialog() {
  const open = useKeysOpen();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    if (open) dialog.current?.showModal();
  }, [open]);
  return (
    <dialog ref={dialog} className="keys" aria-labelledby="keys-title" onClose={() => setKeysOpen(false)}>
      <h2 id="keys-title">Keys</h2>
      <div className="groups">
        <Keys title="Listening" shortcuts={[...SHORTCUTS, ...IN_THE_LIST]} />
        <Keys title="Reviewing" shortcuts={REVIEW_SHORTCUTS} />
        <Keys title="In the grid" shortcuts={GRID_SHORTCUTS} />
      </div>
      <button onClick={() => dialog.current?.close()}>Close</button>
    </dialog>
  );
}

function Keys({ title, shortcuts }: { title: string; shortcuts: { shown: string[]; does: string }[] }) {
  return (
    <div>
      <h3>{title}</h3>
      <dl>
        {shortcuts.map(({ shown, does }) => (
          <div key={does}>
            <dt>{does}</dt>
            <dd>
              {shown.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
