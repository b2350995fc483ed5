import { CircleHelp, X } from "lucide-react";
import { useLayoutEffect, useRef } from "react";
import { dayTime } from "../catalog/format";
import { OrderValue } from "../review/OrderValue";
import { Spinner } from "../shell/Message";
import { Cursor } from "../spectrogram/Panel";
import type { Picture } from "../spectrogram/picture";
import { ROWS } from "../spectrogram/view";
import type { Job } from "../spectrogram/worker";
import { hear, toggleMark, type Tile } from "./sheet";
import { useThumbnail } from "./thumbnails";

interface TileProps {
  tile: Tile;
  job: Job;
  at: number;
  isCursor: boolean;
  retry: () => void;
}

export function TileView({ tile: { clip, text, seen, mark }, job, at, isCursor, retry }: TileProps) {
  const { picture, error } = useThumbnail(job) ?? {};
  const about = `${seen.text}\n${clip.feedName}, ${dayTime(clip.startMs)} UTC`;
  return (
    <li className={`tile ${mark}`} aria-current={isCursor || undefined}>
      <button
        className="picture"
        title={error ?? about}
        aria-label={`Play: ${about}`}
        onClick={() => (error ? retry() : hear(at))}
      >
        {picture ? <Thumbnail picture={picture} /> : error ? "No picture. Try again" : <Spinner />}
        {isCursor && <Cursor id={clip.id} span={job.view} />}
        <OrderValue pairs={[text.original]} />
      </button>
      <bdi title={seen.text}>{seen.label || seen.text}</bdi>
      <button
        className="quiet"
        aria-label="Unsure"
        title="Unsure (S)"
        aria-pressed={mark === "unsure"}
        onClick={() => toggleMark(at, "unsure")}
      >
        <CircleHelp />
      </button>
      <button
        className="quiet"
        aria-label="Wrong"
        title="Wrong (R)"
        aria-pressed={mark === "rejected"}
        onClick={() => toggleMark(at, "rejected")}
      >
        <X />
      </button>
    </li>
  );
}

/** The channels, one above the other. */
function Thumbnail({ picture: { pixels, columns } }: { picture: Picture }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext("2d");
    pixels.forEach((channel, index) => pen?.putImageData(new ImageData(channel, columns), 0, index * ROWS));
  }, [pixels, columns]);
  return <canvas ref={canvas} width={columns} height={ROWS * pixels.length} />;
}
