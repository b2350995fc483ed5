import { CheckCheck, Undo2 } from "lucide-react";
import { useCallback, useEffect } from "react";
import { useLocation } from "wouter";
import { useStore } from "zustand";
import { isLeftOut } from "../catalog/clip";
import { clamp } from "../catalog/format";
import { listenFor } from "../player/keys";
import { Finished } from "../review/Finished";
import { LastStep } from "../review/LastStep";
import { Progress } from "../review/Progress";
import { NotLoaded } from "../shell/NotLoaded";
import { Page, releaseFocus } from "../shell/Page";
import { Settings } from "../spectrogram/Controls";
import { jobFor } from "../spectrogram/usePicture";
import { dataStore, useIsLoaded } from "../state/data";
import { layoutStore, useSpectrogramSettings } from "../state/layout";
import { nowPlayingStore } from "../state/nowPlaying";
import { useHistory } from "../state/reviews";
import { fill, gridShortcuts, sheetStore, spanOf, submit, tilesToDo, undo, type Tile } from "./sheet";
import { hasThumbnail, useHasThumbnails, wantThumbnails } from "./thumbnails";
import { TileView } from "./TileView";
import "./grid.css";

const [TILE_WIDTH, TILE_HEIGHT] = [160, 130];
const PICTURE_COLUMNS = 200;

const jobOf = ({ clip, seen }: Tile) =>
  jobFor(clip, spanOf(clip, seen), PICTURE_COLUMNS, layoutStore.getState().spectrogram);

const accept = () => submit((tile) => hasThumbnail(jobOf(tile)));

export const GRID_SHORTCUTS = gridShortcuts(accept);

export function GridPage() {
  return <Page title="Review in a grid">{useIsLoaded() ? <Grid /> : <NotLoaded />}</Page>;
}

/** Fits the sheet to the window, and follows the list. */
function watch(element: HTMLElement | null) {
  if (!element) return;
  function fit(event?: Event) {
    const columns = clamp(Math.floor((element?.clientWidth ?? 0) / TILE_WIDTH), 2, 6);
    const rows = clamp(Math.floor((element?.clientHeight ?? 0) / TILE_HEIGHT), 1, 5);
    const was = sheetStore.getState();
    if (!event || columns !== was.columns || rows !== was.rows) fill({ columns, rows });
  }
  fit();
  addEventListener("resize", fit);
  const unsubscribe = dataStore.subscribe((now, before) => {
    const chosen = now.filters !== before.filters || now.order !== before.order;
    if (chosen || (now.items !== before.items && sheetStore.getState().tiles.length === 0)) fill();
  });
  return () => {
    removeEventListener("resize", fit);
    unsubscribe();
    wantThumbnails([]);
    nowPlayingStore.setState({ span: null });
  };
}

function Grid() {
  const { tiles, cursor, columns, rows, shownAt } = useStore(sheetStore);
  const settings = useSpectrogramSettings();
  const [, navigate] = useLocation();
  const draw = useCallback(() => {
    const { tiles } = sheetStore.getState();
    // The next sheet is drawn while this one is judged.
    wantThumbnails([...tiles, ...tilesToDo(2 * tiles.length)].map(jobOf));
  }, []);
  useEffect(draw, [draw, shownAt, settings]);
  useEffect(() => listenFor(GRID_SHORTCUTS, true), []);
  const unmarked = tiles.filter(({ mark }) => !isLeftOut(mark));
  const drawn = useHasThumbnails(unmarked.map(jobOf));
  const canUndo = useHistory().length > 0;
  return (
    <div className="review grid-page" onClick={releaseFocus}>
      <Progress />
      <div className="controls actions">
        <Settings nyquist={(tiles[0]?.clip.samplerate_hz ?? 48_000) / 2} />
        <span className="muted hint">Click a picture to hear it. Mark the wrong ones, and accept the rest.</span>
      </div>
      <div ref={watch} className="sheet">
        {tiles.length > 0 ? (
          <ul
            aria-label="Pairs"
            aria-busy={!drawn}
            style={{ gridTemplate: `repeat(${rows}, minmax(0, 1fr)) / repeat(${columns}, minmax(0, 1fr))` }}
          >
            {tiles.map((tile, at) => (
              <TileView
                key={tile.text.key}
                tile={tile}
                job={jobOf(tile)}
                at={at}
                isCursor={at === cursor}
                retry={draw}
              />
            ))}
          </ul>
        ) : (
          <Finished again={() => navigate("/review")} />
        )}
      </div>
      <div className="verdicts">
        <button disabled={!canUndo} onClick={undo}>
          <Undo2 /> Undo <kbd>U</kbd>
        </button>
        <LastStep />
        <button className="primary" disabled={tiles.length === 0 || !drawn} onClick={accept}>
          <CheckCheck />{" "}
          {unmarked.length < tiles.length ? `Accept the other ${unmarked.length}` : `Accept all ${tiles.length}`}{" "}
          <kbd>A</kbd>
        </button>
      </div>
    </div>
  );
}
