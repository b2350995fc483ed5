import { Download, Pencil, Scissors, X } from "lucide-react";
import { useEffect } from "react";
import { Link, useLocation } from "wouter";
import { routeOf, type Clip } from "../catalog/clip";
import * as format from "../catalog/format";
import { draftOf } from "../cut/draft";
import { PlayButton } from "../player/PlayButton";
import { Message } from "../shell/Message";
import { NotLoaded } from "../shell/NotLoaded";
import { Page } from "../shell/Page";
import { Spectrogram } from "../spectrogram/Spectrogram";
import { useClip, useIsLoaded } from "../state/data";
import { setDraft, setZoom, useZoom, wholeOf } from "../state/layout";
import { cue, nowPlayingStore, useCurrentClip } from "../state/nowPlaying";
import { ClipName } from "./ClipName";
import { RemoveButton } from "./RemoveButton";
import { SidecarCard } from "./SidecarCard";
import { Texts } from "./Texts";
import "./clip.css";

export function ClipPage({ id }: { id: string }) {
  const loaded = useIsLoaded();
  const clip = useClip(id);
  return (
    <Page title={clip ? `${clip.feedName}, ${format.dayTime(clip.startMs)}` : "Clip"}>
      {clip ? (
        <OpenClip key={id} clip={clip} />
      ) : loaded ? (
        <Message
          title="This clip is not in the store"
          actions={
            <Link href="/" className="button">
              Show all clips
            </Link>
          }
        >
          It was removed, or the server was started with another <code>--out</code> folder.
        </Message>
      ) : (
        <NotLoaded />
      )}
    </Page>
  );
}

/** An idle player takes up the open clip; and when the player moves on from the open clip, the route follows. */
function usePlayerTie(clip: Clip) {
  const [, navigate] = useLocation();
  useEffect(() => {
    const { playing, clip: current } = nowPlayingStore.getState();
    if (!playing && (current?.id !== clip.id || current.sha256 !== clip.sha256)) cue(clip, 0, false);
    return nowPlayingStore.subscribe((now, before) => {
      if (before.clip?.id === clip.id && now.clip && now.clip.id !== clip.id)
        navigate(routeOf(now.clip), { replace: true });
    });
  }, [clip, navigate]);
}

function OpenClip({ clip }: { clip: Clip }) {
  usePlayerTie(clip);
  const zoom = useZoom(clip);
  const span = zoom ?? wholeOf(clip);
  const isInPlayer = useCurrentClip()?.id === clip.id;
  useEffect(() => {
    if (!isInPlayer || !zoom) return;
    nowPlayingStore.setState({ span: zoom });
    return () => nowPlayingStore.setState({ span: null });
  }, [isInPlayer, zoom]);
  const draft = () =>
    setDraft((typed) => ({
      ...draftOf(clip.feedSlug, clip.startMs + 1000 * span.from, span.to - span.from),
      text: typed?.like === clip.url ? typed.text : "",
      like: clip.url,
    }));
  return (
    <>
      <header className="clip-head">
        <PlayButton clip={clip} />
        <ClipName clip={clip} heading="h1" />
        <div className="actions">
          {clip.texts.length > 0 && (
            <Link href={`/review?${new URLSearchParams({ clip: clip.id })}`} className="button">
              <Pencil /> Correct
            </Link>
          )}
          <Link href="/cut" className="button" onClick={draft}>
            <Scissors /> {zoom ? "Cut this view" : "Cut again"}
          </Link>
          <a href={clip.url} download className="button">
            <Download /> Download WAV
          </a>
          <RemoveButton clip={clip} />
        </div>
        <Link href="/" className="button quiet close" aria-label="Close this clip" title="Close this clip">
          <X />
        </Link>
      </header>
      <Texts clip={clip} />
      <Spectrogram clip={clip} span={span} onZoom={(it) => setZoom(clip, it)} />
      <SidecarCard key={clip.sha256} clip={clip} />
    </>
  );
}
