import { Check, CircleHelp, Eraser, MoveHorizontal, Undo2, X } from "lucide-react";
import { useEffect, useState } from "react";
import { useSearchParams } from "wouter";
import { useStore } from "zustand";
import { isSameWindow, spanIn, type Clip, type Text } from "../catalog/clip";
import { ClipName } from "../clip/ClipName";
import { VerdictTag } from "../clip/Texts";
import { listenFor } from "../player/keys";
import { preloadAudio } from "../player/preload";
import { Failure, Spinner } from "../shell/Message";
import { NotLoaded } from "../shell/NotLoaded";
import { Page, releaseFocus } from "../shell/Page";
import { Spectrogram } from "../spectrogram/Spectrogram";
import { dataStore, useIsLoaded, useItems } from "../state/data";
import { setZoom, useZoom, wholeOf } from "../state/layout";
import { currentReviews, useHistory, useIsEdited, useOpen, useOpenText } from "../state/reviews";
import type { Open } from "../state/steps";
import { Conflict } from "./Conflict";
import { Editor } from "./Editor";
import { Finished } from "./Finished";
import { Flags } from "./Flags";
import { REVIEW_SHORTCUTS } from "./keys";
import { LastStep } from "./LastStep";
import { contextStore, keep, limitPlayback, replay, toggleContext } from "./listening";
import { OrderValue } from "./OrderValue";
import { Progress } from "./Progress";
import { upcoming } from "./queue";
import * as session from "./session";
import "./review.css";

const LOADED_AHEAD = 2;
const LOAD_AHEAD_AFTER_MS = 120;

export function ReviewPage() {
  return <Page title="Review">{useIsLoaded() ? <Session /> : <NotLoaded />}</Page>;
}

function Session() {
  const first = useSearchParams()[0].get("clip") ?? "";
  useEffect(() => session.startSession(dataStore.getState().byId.get(first)), [first]);
  useEffect(() => listenFor(REVIEW_SHORTCUTS, true), []);
  return (
    <div className="review" onClick={releaseFocus}>
      <Progress />
      <Middle />
      <Verdicts />
    </div>
  );
}

function Middle() {
  const open = useOpen();
  const clip = useStore(dataStore, ({ byTextKey }) => byTextKey.get(open?.text.key ?? ""));
  return open && clip ? <OpenPair open={open} clip={clip} /> : <Finished again={session.goOn} />;
}

/** The clips to load ahead. They change a moment after the pair does, so that loading them does not delay it. */
function useNextClips(text: Text): Clip[] {
  const items = useItems();
  const [next, setNext] = useState<Clip[]>([]);
  useEffect(() => {
    const timer = setTimeout(() => {
      const clips = upcoming(items, text, currentReviews(), LOADED_AHEAD).map(({ clip }) => clip);
      preloadAudio(clips.filter((clip) => clip.id !== text.original.id));
      setNext(clips);
    }, LOAD_AHEAD_AFTER_MS);
    return () => clearTimeout(timer);
  }, [items, text]);
  useEffect(() => () => preloadAudio([]), []);
  return next;
}

function OpenPair({ open, clip }: { open: Open; clip: Clip }) {
  const { text, seen, draft } = open;
  const next = useNextClips(text);
  const context = useStore(contextStore, (state) => state.context);
  const heard = context?.clip ?? clip;
  const zoom = useZoom(heard);
  return (
    <>
      <header className="review-head">
        <ClipName clip={clip} heading="h2" />
        <div className="actions">
          {clip.texts.length > 1 && (
            <span className="muted">
              Text {clip.texts.findIndex(({ key }) => key === text.key) + 1} of {clip.texts.length}
            </span>
          )}
          {draft.label && (
            <span className="tag claim" title="Label">
              {draft.label}
            </span>
          )}
          <OrderValue pairs={[text.original]} named />
          <Flags item={{ clip, text }} next={next} />
          <VerdictTag verdict={seen.verdict} />
        </div>
      </header>
      <Conflict open={open} />
      {context?.error && <Failure retry={toggleContext}>{context.error}</Failure>}
      <Spectrogram
        clip={heard}
        span={zoom ?? wholeOf(heard)}
        onZoom={(span) => {
          setZoom(heard, span);
          limitPlayback();
        }}
        next={next}
        kept={isSameWindow(draft, heard) ? null : spanIn(heard, draft)}
        onKeep={(span) => {
          keep(span);
          replay();
        }}
      >
        <button className="quiet around" aria-pressed={heard !== clip} onClick={toggleContext}>
          {context && !context.clip && !context.error ? <Spinner /> : <MoveHorizontal />} Hear around it <kbd>X</kbd>
        </button>
      </Spectrogram>
      <Editor clip={heard} open={open} />
    </>
  );
}

function Verdicts() {
  const disabled = !useOpenText();
  const canUndo = [useHistory().length > 0, useIsEdited()].includes(true);
  return (
    <div className="verdicts">
      <button disabled={!canUndo} onClick={session.undo}>
        <Undo2 /> Undo <kbd>U</kbd>
      </button>
      <button disabled={disabled} title="Clear the verdict and corrections" onClick={session.clear}>
        <Eraser /> Clear <kbd>C</kbd>
      </button>
      <LastStep />
      <button disabled={disabled} onClick={() => session.decide("unsure")}>
        <CircleHelp /> Unsure <kbd>S</kbd>
      </button>
      <button className="reject" disabled={disabled} onClick={() => session.decide("rejected")}>
        <X /> Reject <kbd>R</kbd>
      </button>
      <button className="primary" disabled={disabled} onClick={() => session.decide("accepted")}>
        <Check /> Accept <kbd>A</kbd>
      </button>
    </div>
  );
}
