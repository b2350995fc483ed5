package io.orcaclip.hls;

/** How a segment's start is known. */
public enum Timing {
    /** From its own {@code EXT-X-PROGRAM-DATE-TIME}. */
    DATED,
    /** From a known instant and the exact sum of the {@code EXTINF}s between. */
    SUMMED,
    /** From its number, at 10 s a segment, because no playlist can be trusted for all that came before. */
    ESTIMATED,
    /** From the timestamps inside it, which overruled the playlist. A {@link Timeline} reads none, so only clips say this. */
    TIMESTAMPS
}
