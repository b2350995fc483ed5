package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.transport.Cached;

/**
 * How recent an answer must be. Each bound is a {@link TimeSource#elapsedNanos} that the request must not precede; nothing in
 * memory is older than {@link Cached#LIFETIME}.
 *
 * @param playlists the bound for playlists
 * @param listings the bound for listings
 * @param listsFiles whether to look for segments that no playlist names, which can take many requests
 * @param diskWillDo whether what an earlier run kept in the cache on disk counts too, however old it is
 */
public record Freshness(long playlists, long listings, boolean listsFiles, boolean diskWillDo) {
    /** Whatever is remembered, in memory or on disk. Good enough to find audio, never to conclude that there is none. */
    static final Freshness REMEMBERED = new Freshness(Long.MIN_VALUE, Long.MIN_VALUE, true, true);

    /** Only what is read from this moment on. */
    static Freshness fromNow(TimeSource time) {
        long now = time.elapsedNanos();
        return new Freshness(now, now, true, false);
    }

    Freshness withoutFiles() {
        return new Freshness(playlists, listings, false, diskWillDo);
    }

    Freshness notFromDisk() {
        return new Freshness(playlists, listings, listsFiles, false);
    }
}
