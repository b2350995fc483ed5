import { ListEnd, Pause, Play, SkipBack, SkipForward } from "lucide-react";
import { useEffect, useRef } from "react";
import { Link } from "wouter";
import { routeOf } from "../catalog/clip";
import * as format from "../catalog/format";
import { useClip, useNeighbour } from "../state/data";
import {
  MAX_GAIN_DB,
  setContinuous,
  setGainDb,
  setPosition,
  skip,
  toggleCurrent,
  useContinuous,
  useCurrentClip,
  useGainDb,
  useIsPlaying,
  usePlaybackError,
  usePosition,
} from "../state/nowPlaying";
import { useReviewsOf } from "../state/reviews";
import { drive } from "./engine";
import { listenFor, SHORTCUTS } from "./keys";
import { LiveSpectrum } from "./LiveSpectrum";
import "./player.css";

/** It stands outside the routes, so that changing route leaves its audio element alone. */
export function Player() {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => (holder.current ? drive(holder.current) : undefined), []);
  useEffect(() => listenFor(SHORTCUTS), []);
  return (
    <section className="player" aria-label="Player">
      <div ref={holder} hidden />
      <Transport />
      <Title />
      <Seek />
      <Gain />
      <LiveSpectrum />
    </section>
  );
}

function Transport() {
  const clip = useCurrentClip();
  const playing = useIsPlaying();
  const continuous = useContinuous();
  const previous = useNeighbour(clip?.around ?? clip?.id, -1);
  const next = useNeighbour(clip?.around ?? clip?.id, 1);
  return (
    <div className="transport">
      <button aria-label="Previous clip" title="Previous clip (P)" disabled={!previous} onClick={() => skip(-1)}>
        <SkipBack />
      </button>
      <button
        className="play sounding"
        aria-label={playing ? "Pause" : "Play"}
        title="Play or pause (Space)"
        disabled={!clip && !next}
        onClick={toggleCurrent}
      >
        {playing ? <Pause /> : <Play />}
      </button>
      <button aria-label="Next clip" title="Next clip (N)" disabled={!next} onClick={() => skip(1)}>
        <SkipForward />
      </button>
      <button
        aria-label="Play on through the list"
        title="Play on through the list"
        aria-pressed={continuous}
        onClick={() => setContinuous((on) => !on)}
      >
        <ListEnd />
      </button>
    </div>
  );
}

function Title() {
  const playing = useCurrentClip();
  const clip = useClip(playing?.around ?? "") ?? playing;
  const error = usePlaybackError();
  const [review] = useReviewsOf(clip?.texts ?? []);
  if (!clip) return <p className="now muted">Choose a clip, or press Space.</p>;
  return (
    <p className="now">
      <Link href={routeOf(clip)}>
        <bdi>{review?.pair.text ?? clip.texts[0]?.original.text ?? "No text"}</bdi>
      </Link>
      {error ? (
        <small role="alert">{error}</small>
      ) : (
        <small className="muted">
          {clip.feedName} · {format.dayTime(clip.startMs)}
        </small>
      )}
    </p>
  );
}

function Seek() {
  const seconds = useCurrentClip()?.duration_s ?? 0;
  const position = usePosition();
  return (
    <div className="seek">
      <span>{format.position(position)}</span>
      <input
        type="range"
        aria-label="Position"
        aria-valuetext={format.position(position)}
        max={seconds}
        step="any"
        value={position}
        disabled={!seconds}
        onChange={(event) => setPosition(event.target.valueAsNumber)}
      />
      <span>{format.position(seconds)}</span>
    </div>
  );
}

function Gain() {
  const gainDb = useGainDb();
  return (
    <div className="gain">
      <label htmlFor="gain">Gain</label>
      <input
        id="gain"
        type="range"
        max={MAX_GAIN_DB}
        value={gainDb}
        aria-valuetext={`${gainDb} dB`}
        onChange={(event) => setGainDb(event.target.valueAsNumber)}
      />
      <span>+{gainDb} dB</span>
    </div>
  );
}
