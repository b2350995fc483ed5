import { Pause, Play } from "lucide-react";
import type { Clip } from "../catalog/clip";
import { toggle, useIsSounding } from "../state/nowPlaying";

/** The only part of a row that follows playback. */
export function PlayButton({ clip, tabIndex }: { clip: Clip; tabIndex?: number }) {
  const sounding = useIsSounding(clip.id);
  return (
    <button
      className={sounding ? "play sounding" : "play"}
      aria-label={sounding ? "Pause this clip" : "Play this clip"}
      tabIndex={tabIndex}
      onClick={() => toggle(clip)}
    >
      {sounding ? <Pause /> : <Play />}
    </button>
  );
}
