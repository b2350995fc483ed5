import type { Clip } from "../catalog/clip";
import * as format from "../catalog/format";

export function ClipName({ clip, heading: Heading }: { clip: Clip; heading: "h1" | "h2" }) {
  return (
    <div className="clip-name">
      <Heading>{clip.feedName}</Heading>
      <p className="muted">
        <time dateTime={clip.start}>
          {format.day(clip.startMs)} {format.exactTime(clip.startMs)} UTC
        </time>
        {" · "}
        <span>{format.pacificTime(clip.startMs)}</span>
        {" · "}
        <span>{format.length(clip.duration_s)}</span>
      </p>
    </div>
  );
}
