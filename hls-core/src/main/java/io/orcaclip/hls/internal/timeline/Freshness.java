package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.transport.Cached;

/**
 * How recent an answer must be. Each bound is a {@link System#nanoTime} that the request must not precede; nothing is
 * ever older than {@link Cached#LIFETIME}.
 *
 * @param playlists the bound for playlists
 * @param listings the bound for listings
 * @param listsFiles whether to look for segments that no playlist names, which can take many requests
 */
public record Freshness(long playlists, long listings, boolean listsFiles) {
    /** Whatever the cache holds. Good enough to find audio, never to conclude that there is none. */
    static Freshness cached() {
        return since(System.nanoTime() - Cached.LIFETIME.toNanos());
    }

    public static Freshness since(long nanoTime) {
        return new Freshness(nanoTime, nanoTime, true);
    }

    Freshness withoutFiles() {
        return new Freshness(playlists, listings, false);
    }
}
