import { audioUrl } from "../catalog/clip";
import { nowPlayingStore, skip } from "../state/nowPlaying";

const CANNOT_PLAY = "This clip cannot be played. Check that the server is running, or download the WAV.";

/** audio -> gain -> limiter -> speakers, with the analyser after the gain. */
function connect(audio: HTMLAudioElement) {
  const context = new AudioContext();
  const gain = new GainNode(context);
  // A gain that suits a faint call would make the next clip's ship painful.
  const limiter = new DynamicsCompressorNode(context, { threshold: -1, knee: 0, ratio: 20, attack: 0.001 });
  const analyser = new AnalyserNode(context, { fftSize: 4096, minDecibels: -120, maxDecibels: -20 });
  context.createMediaElementSource(audio).connect(gain).connect(limiter).connect(context.destination);
  gain.connect(analyser);
  return { context, gain, analyser };
}

const graphs = new WeakMap<HTMLAudioElement, ReturnType<typeof connect>>();

/** Keeps an audio element and the now-playing store in step, until the function that it returns is called. */
export function drive(audio: HTMLAudioElement): () => void {
  const { getState, setState, subscribe } = nowPlayingStore;
  let frame = 0;

  const report = () => {
    if (audio.readyState > 0 && !audio.paused) setState({ position: audio.currentTime });
  };
  // timeupdate alone comes four times a second: too coarse for a cursor on a spectrogram.
  const reportEachFrame = () => {
    cancelAnimationFrame(frame);
    report();
    if (!audio.paused) frame = requestAnimationFrame(reportEachFrame);
  };

  function play() {
    // Browsers allow an audio context only after a click or a key.
    const graph = graphs.get(audio) ?? connect(audio);
    graphs.set(audio, graph);
    graph.gain.gain.value = 10 ** (getState().gainDb / 20);
    setState({ analyser: graph.analyser });
    void graph.context.resume();
    audio.play().catch((error: unknown) => {
      const superseded = error instanceof DOMException && error.name === "AbortError";
      if (!superseded) setState({ playing: false, error: CANNOT_PLAY });
    });
  }

  const unsubscribe = subscribe((now, before) => {
    const starts = now.playing && !before.playing;
    const source = now.clip && audioUrl(now.clip);
    const loads = source !== null && (source !== audio.getAttribute("src") || (starts && audio.error !== null));
    const seeks = now.seek !== before.seek;
    if (loads) audio.src = source;
    if (loads || seeks) audio.currentTime = now.position;
    if (now.playing && (starts || loads || seeks)) play();
    if (!now.playing && before.playing) audio.pause();
    const graph = graphs.get(audio);
    if (graph && now.gainDb !== before.gainDb) graph.gain.gain.value = 10 ** (now.gainDb / 20);
  });

  const listeners = new AbortController();
  const on = (type: keyof HTMLMediaElementEventMap, listener: () => void) =>
    audio.addEventListener(type, listener, { signal: listeners.signal });
  // Headphone buttons and the system's media keys act on the element itself.
  const followElement = () => {
    if (!audio.ended && !audio.error) setState({ playing: !audio.paused });
  };
  on("play", followElement);
  on("pause", followElement);
  on("playing", reportEachFrame);
  on("timeupdate", report);
  on("error", () => setState({ playing: false, error: CANNOT_PLAY }));
  on("ended", () => {
    const { continuous, clip } = getState();
    if (!(continuous && skip(1))) setState({ playing: false, position: clip?.duration_s ?? 0 });
  });

  return () => {
    unsubscribe();
    listeners.abort();
    cancelAnimationFrame(frame);
  };
}
