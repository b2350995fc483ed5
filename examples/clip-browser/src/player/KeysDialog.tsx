import { useEffect, useRef } from "react";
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
      <dl>
        {[...SHORTCUTS, ...IN_THE_LIST].map(({ shown, does }) => (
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
      <button onClick={() => dialog.current?.close()}>Close</button>
    </dialog>
  );
}
