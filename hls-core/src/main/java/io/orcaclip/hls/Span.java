package io.orcaclip.hls;

/** One step of a timeline: a segment of audio, or a gap. */
public sealed interface Span permits Segment, Gap {
    /** Returns the time that this span accounts for. */
    Window window();
}
