import { Scissors } from "lucide-react";
import { useEffect, useRef, useState, type ChangeEvent } from "react";
import { Link, useLocation, useRoute } from "wouter";
import { getCoverage } from "../api/client";
import { routeOf } from "../catalog/clip";
import { day, dayTime, iso, time } from "../catalog/format";
import { FeedOptions } from "../shell/FeedOptions";
import { Spinner } from "../shell/Message";
import { NotLoaded } from "../shell/NotLoaded";
import { Page } from "../shell/Page";
import { dataStore, useFeeds, useIsLoaded } from "../state/data";
import { setDraft, useDraft, type Draft } from "../state/layout";
import { cut, forgetFailedCut, useFailedCut, useIsCutting } from "./cutting";
import { DayCoverage } from "./DayCoverage";
import { draftOf, fitted, nearestStarts, SECONDS_PATTERN, TIME_PATTERN } from "./draft";
import "./cut.css";

export function CutPage() {
  return <Page title="Cut a clip">{useIsLoaded() ? <CutForm /> : <NotLoaded />}</Page>;
}

/** Tells someone who has left the form that their cut failed. */
export function CutNotice() {
  const failed = useFailedCut();
  const [inForm] = useRoute("/cut");
  if (!failed || inForm) return null;
  return (
    <div className="notice" role="alert">
      <span>The clip could not be cut. {failed.error.message}</span>
      <span className="actions">
        <Link href="/cut" className="button" onClick={() => setDraft(failed.draft)}>
          Back to the form
        </Link>
        <button onClick={forgetFailedCut}>Dismiss</button>
      </span>
    </div>
  );
}

/** Near the top of the list if there is one, or else ten minutes ago. */
function firstDraft(): Draft {
  const clip = dataStore.getState().filtered[0];
  const minute = (ms: number) => Math.floor(ms / 60_000) * 60_000;
  return draftOf(clip?.feedSlug ?? "orcasound_lab", clip?.startMs ?? minute(Date.now() - 600_000), 30);
}

function CutForm() {
  const [first] = useState(firstDraft);
  const draft = useDraft() ?? first;
  const feeds = useFeeds();
  const [, navigate] = useLocation();
  const busy = useIsCutting();
  const error = useFailedCut()?.error;
  const form = useRef<HTMLFormElement>(null);
  const notice = useRef<HTMLDivElement>(null);
  useEffect(() => {
    notice.current?.scrollIntoView({ block: "nearest" });
  }, [error]);

  function change(part: Partial<Draft>) {
    setDraft({ ...draft, ...part });
    forgetFailedCut();
  }
  const bind = (key: Exclude<keyof Draft, "like">) => ({
    value: draft[key],
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>) =>
      change({ [key]: event.target.value }),
  });

  async function submit(gaps?: "silence") {
    const clip = await cut(draft, gaps);
    // Someone who went elsewhere during a long cut stays there.
    if (clip && form.current) navigate(routeOf(clip));
  }

  /** The nearest audio may be shorter than the clip that was asked for. */
  async function goTo(ms: number) {
    const seconds = Number(draft.seconds);
    const covered = await getCoverage(
      draft.feedSlug,
      iso(ms),
      iso(ms + 1000 * seconds),
      new AbortController().signal,
    ).catch(() => undefined);
    const [interval] = covered?.intervals ?? [];
    change(interval ? fitted(interval, seconds) : { day: day(ms), time: time(ms) });
  }

  return (
    <form
      ref={form}
      className="cut"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      <h1>Cut a clip</h1>
      <div className="when">
        <label className="field">
          <span>Feed</span>
          <select {...bind("feedSlug")}>
            <FeedOptions feeds={feeds} />
          </select>
        </label>
        <label className="field">
          <span>Day (UTC)</span>
          <input type="date" required max="9999-12-31" {...bind("day")} />
        </label>
        <label className="field">
          <span>Start (UTC)</span>
          <input
            required
            pattern={TIME_PATTERN}
            placeholder="hh:mm:ss"
            title="A 24-hour time, such as 09:59:30 or 09:59:30.25"
            {...bind("time")}
          />
        </label>
        <label className="field">
          <span>Length (seconds)</span>
          <input
            required
            pattern={SECONDS_PATTERN}
            inputMode="decimal"
            title="Seconds, such as 30 or 2.5"
            {...bind("seconds")}
          />
        </label>
      </div>
      {draft.like && (
        <p className="actions muted">
          With the rate, channel, format and clock offset of the clip that you came from.
          <button type="button" onClick={() => change({ like: undefined })}>
            Use the server’s
          </button>
        </p>
      )}
      <DayCoverage draft={draft} onChange={change} />
      <label className="field">
        <span>Text (optional). It adds a pair; to correct one, use Review.</span>
        <textarea rows={2} placeholder="What can be heard" {...bind("text")} />
      </label>
      {error && (
        <div ref={notice} className="notice" role="alert">
          <span>{error.message}</span>
          {nearestStarts(error.nearest, Number(draft.seconds)).map((ms) => (
            <button key={ms} type="button" onClick={() => void goTo(ms)}>
              Go to {dayTime(ms)}
            </button>
          ))}
          {error.code === "gap" && (
            <button type="button" onClick={() => void submit("silence")}>
              Cut with silence in the gaps
            </button>
          )}
        </div>
      )}
      <div className="actions">
        <button className="primary" aria-disabled={busy}>
          {busy ? (
            <>
              <Spinner /> Cutting…
            </>
          ) : (
            <>
              <Scissors /> Cut
            </>
          )}
        </button>
        {busy && (
          <span className="muted" role="status">
            You can leave this page: the clip will appear in the list.
          </span>
        )}
      </div>
    </form>
  );
}
