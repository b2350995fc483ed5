package io.orcaclip.clip.internal.fetch;

import io.orcaclip.hls.internal.playlist.ListedSegment;

/** The one way in which the time model asks for a segment. It knows nothing of downloads, threads or caches. */
public interface SegmentSource {
    /** Returns what a segment holds, and waits for that. */
    FetchedSegment get(ListedSegment line);

    /** Returns the beginning of a segment if the stream ends in it and only that was fetched, and else all of it. */
    FetchedSegment head(ListedSegment line);

    /** Returns the end of a segment, or all of it if that is at hand. */
    FetchedSegment tail(ListedSegment line);
}
