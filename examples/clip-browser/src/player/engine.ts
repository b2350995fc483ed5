import { audioUrl } from "../catalog/clip";
import { nowPlayingStore, skip } from "../state/nowPlaying";
import { release, takePreloaded } from "./preload";

const CANNOT_PLAY = "This clip cannot be played. Check that the server is running, or download the WAV.";

/** gain -> limiter -> speakers, with the analyser after the gain. */
function makeGraph() {
  const context = new AudioContext();
  const gain = new GainNode(context);
  // A gain that suits a faint call would make the next clip's ship painful.
  const limiter = new DynamicsCompressorNode(context, { threshold: -1, knee: 0, ratio: 20, attack: 0.001 });
  const analyser = new AnalyserNode(context, { fftSize: 4096, minDecibels: -120, maxDecibels: -20 });
  gain.connect(limiter).connect(context.destination);
  gain.connect(analyser);
  return { context, gain, analyser, inputs: new WeakSet<HTMLAudioElement>() };
}

let graph: ReturnType<typeof makeGraph> | undefined;

/**
 * Keeps an audio element in `holder`, in step with the now-playing store, until the function that it returns is called.
 * A clip that was preloaded brings its own element.
 */
export function drive(holder: HTMLElement): () => void {
  const { getState, setState, subscribe } = nowPlayingStore;
  let audio = Object.assign(new Audio(), { preload: "metadata" });
  holder.replaceChildren(audio);
  let frame = 0;
  let seekWaits = false;

  // Chromium can hang for good if a seek begins while another is under way.
  const seek = () => {
    seekWaits = audio.seeking;
    const { position } = getState();
    if (!seekWaits && audio.currentTime !== position) audio.currentTime = position;
  };

  const report = () => {
    if (audio.readyState === 0 || audio.paused || seekWaits) return;
    const { span, position } = getState();
    const leavesSpan = span && position < span.to && audio.currentTime >= span.to;
    setState(
      leavesSpan ? { position: span.to, seek: { to: span.to }, playing: false } : { position: audio.currentTime },
    );
  };
  // timeupdate alone comes four times a second: too coarse for a cursor on a spectrogram.
  const reportEachFrame = () => {
    cancelAnimationFrame(frame);
    report();
    if (!audio.paused) frame = requestAnimationFrame(reportEachFrame);
  };

  function load(url: string) {
    const preloaded = takePreloaded(url);
    if (preloaded) {
      holder.replaceChildren(preloaded);
      release(audio);
      audio = preloaded;
    } else {
      audio.src = url;
    }
  }

  function play() {
    // Browsers allow an audio context only after a click or a key.
    graph ??= makeGraph();
    if (!graph.inputs.has(audio)) graph.context.createMediaElementSource(audio).connect(graph.gain);
    graph.inputs.add(audio);
    graph.gain.gain.value = 10 ** (getState().gainDb / 20);
    setState({ analyser: graph.analyser });
    void graph.context.resume();
    audio.play().catch((error: unknown) => {
      const name = error instanceof DOMException ? error.name : "";
      // An abort means that another clip came first. A page may not play before its first click or key.
      if (name !== "AbortError") setState({ playing: false, error: name === "NotAllowedError" ? null : CANNOT_PLAY });
    });
  }

  const unsubscribe = subscribe((now, before) => {
    const starts = now.playing && !before.playing;
    const source = now.clip && audioUrl(now.clip);
    const loads = source !== null && (source !== audio.getAttribute("src") || (starts && audio.error !== null));
    const seeks = now.seek !== before.seek;
    if (loads) load(source);
    if (loads || seeks) seek();
    if (now.playing && (starts || loads || seeks)) play();
    if (!now.playing && before.playing) audio.pause();
    if (graph && now.gainDb !== before.gainDb) graph.gain.gain.value = 10 ** (now.gainDb / 20);
  });

  const listeners = new AbortController();
  // An element's events do not bubble, but they can be captured on their way to it.
  const on = (type: keyof HTMLMediaElementEventMap, listener: () => void) =>
    holder.addEventListener(type, listener, { capture: true, signal: listeners.signal });
  // Headphone buttons and the system's media keys act on the element itself.
  const followElement = () => {
    if (!audio.ended && !audio.error) setState({ playing: !audio.paused });
  };
  on("play", followElement);
  on("pause", followElement);
  on("playing", reportEachFrame);
  on("timeupdate", report);
  on("seeked", () => {
    if (seekWaits) seek();
  });
  on("error", () => setState({ playing: false, error: CANNOT_PLAY }));
  on("ended", () => {
    const { continuous, clip, span } = getState();
    if (!(continuous && !span && skip(1))) setState({ playing: false, position: clip?.duration_s ?? 0 });
  });

  return () => {
    unsubscribe();
    listeners.abort();
    cancelAnimationFrame(frame);
  };
}
