import { Check, Undo2, X } from "lucide-react";
import { useEffect, useState, type MouseEvent } from "react";
import { useSearchParams } from "wouter";
import type { Clip } from "../catalog/clip";
import { ClipName } from "../clip/ClipName";
import { VerdictTag } from "../clip/Texts";
import { listenFor } from "../player/keys";
import { preloadAudio } from "../player/preload";
import { NotLoaded } from "../shell/NotLoaded";
import { Page } from "../shell/Page";
import { Spectrogram } from "../spectrogram/Spectrogram";
import type { Span } from "../spectrogram/view";
import { dataStore, useIsLoaded } from "../state/data";
import { decisionOf, reviewsStore, useReviewsOf } from "../state/reviews";
import { draftOf } from "./draft";
import { Editor } from "./Editor";
import { Finished } from "./Finished";
import { Flags } from "./Flags";
import { REVIEW_SHORTCUTS } from "./keys";
import { Progress } from "./Progress";
import { upcoming, type Item } from "./queue";
import * as session from "./session";
import "./review.css";

const LOADED_AHEAD = 2;
const LOAD_AHEAD_AFTER_MS = 120;

export function ReviewPage() {
  return <Page title="Review">{useIsLoaded() ? <Session /> : <NotLoaded />}</Page>;
}

/** A button that was clicked would keep the focus, and Space would press it again in place of playing. */
function releaseFocus({ detail, target, currentTarget }: MouseEvent) {
  const byPointer = detail > 0;
  if (byPointer && target instanceof Element && target.closest("button, [type=checkbox]"))
    currentTarget.closest<HTMLElement>(".page")?.focus({ preventScroll: true });
}

function Session() {
  const first = useSearchParams()[0].get("clip") ?? "";
  useEffect(() => session.startSession(dataStore.getState().byId.get(first)), [first]);
  useEffect(() => listenFor(REVIEW_SHORTCUTS, true), []);
  const current = session.useCurrentItem();
  return (
    <div className="review" onClick={releaseFocus}>
      <Progress />
      {current ? <OpenPair item={current} /> : <Finished />}
      <Verdicts disabled={!current} />
    </div>
  );
}

/** The clips to load ahead. They change a moment after the pair does, so that loading them does not delay it. */
function useNextClips(item: Item): Clip[] {
  const items = session.useItems();
  const [next, setNext] = useState<Clip[]>([]);
  useEffect(() => {
    const timer = setTimeout(() => {
      const clips = upcoming(items, item, reviewsStore.getState().reviews, LOADED_AHEAD).map(({ clip }) => clip);
      preloadAudio(clips.filter((clip) => clip.id !== item.clip.id));
      setNext(clips);
    }, LOAD_AHEAD_AFTER_MS);
    return () => clearTimeout(timer);
  }, [items, item]);
  useEffect(() => () => preloadAudio([]), []);
  return next;
}

function OpenPair({ item }: { item: Item }) {
  const { clip, text } = item;
  const [review] = useReviewsOf([text]);
  const draft = session.useEdits() ?? draftOf(item, decisionOf(review));
  const next = useNextClips(item);
  const [zoom, setZoom] = useState<{ id: string; span: Span }>();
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
          <Flags item={item} next={next} />
          <VerdictTag verdict={review?.verdict} />
        </div>
      </header>
      <Spectrogram
        clip={clip}
        span={zoom?.id === clip.id ? zoom.span : { from: 0, to: clip.duration_s }}
        onZoom={(span) => setZoom({ id: clip.id, span })}
        next={next}
        kept={draft.kept}
        onKeep={(span) => {
          session.keep(span);
          session.replay();
        }}
      />
      <Editor item={item} draft={draft} />
    </>
  );
}

function Verdicts({ disabled }: { disabled: boolean }) {
  const last = session.useSteps().at(-1);
  const edited = session.useEdits() !== null;
  const done = { accepted: "Accepted", rejected: "Rejected", unreviewed: "Changed" };
  return (
    <div className="verdicts">
      <button disabled={!last && !edited} onClick={session.undo}>
        <Undo2 /> Undo <kbd>U</kbd>
      </button>
      <p className="muted" role="status" aria-label="Last decision">
        {last && (
          <>
            {done[last.after.verdict]}: <bdi>{last.after.corrected_text ?? last.item.text.original.text}</bdi>
          </>
        )}
      </p>
      <button className="reject" disabled={disabled} onClick={() => session.decide("rejected")}>
        <X /> Reject <kbd>R</kbd>
      </button>
      <button className="primary" disabled={disabled} onClick={() => session.decide("accepted")}>
        <Check /> Accept <kbd>A</kbd>
      </button>
    </div>
  );
}
