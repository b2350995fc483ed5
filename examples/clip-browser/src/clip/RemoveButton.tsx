import { Trash2 } from "lucide-react";
import { useState } from "react";
import { useLocation } from "wouter";
import { asApiError, deleteClip } from "../api/client";
import type { Clip } from "../catalog/clip";
import { count } from "../catalog/format";
import { refresh } from "../state/data";
import { nowPlayingStore } from "../state/nowPlaying";
import { useUnsaved } from "../state/reviews";

/** For a clip that was cut by mistake. The server refuses if a review needs it. */
export function RemoveButton({ clip }: { clip: Clip }) {
  const [error, setError] = useState("");
  const [, navigate] = useLocation();
  const saving = useUnsaved() > 0;
  async function remove() {
    const texts = clip.texts.length ? ` and its ${count(clip.texts.length, "text")}` : "";
    if (!confirm(`Delete this clip${texts}? A manifest that lists it would make it again.`)) return;
    try {
      await deleteClip(clip.url);
      if (nowPlayingStore.getState().clip?.id === clip.id)
        nowPlayingStore.setState({ clip: null, playing: false, position: 0 });
      await refresh();
      navigate("/", { replace: true });
    } catch (failure) {
      setError(asApiError(failure).message);
    }
  }
  return (
    <>
      <button disabled={saving} onClick={() => void remove()}>
        <Trash2 /> Remove
      </button>
      {error && (
        <p className="notice" role="alert">
          {error}
        </p>
      )}
    </>
  );
}
