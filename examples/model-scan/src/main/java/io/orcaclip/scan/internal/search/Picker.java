package io.orcaclip.scan.internal.search;

import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import org.jspecify.annotations.Nullable;

/** Turns one feed's windows, with their scores for one label, into events. Times are in microseconds. */
interface Picker {
    /** An event, and the row that it is the best window of, if any. */
    record Hit(Feed feed, long start, long end, String label, double score, Manifest.@Nullable Row row) {}

    /** Takes the next window, in order of time. */
    void add(Hit window);

    /** Hands on what is left, after the last window. */
    void finish();
}
