package io.orcaclip.hls.internal.cache;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.Uris;
import io.orcaclip.hls.internal.transport.Cached;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.TextSource;
import java.net.ConnectException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One archive's share of the cache, which keeps nothing if there is no cache or the archive is on disk. Thread-safe.
 *
 * <p>Playlists and listings are kept once they are {@linkplain #isSettled settled}. A kept one is trusted to find
 * audio, but not to say that there is none: for that the archive is asked, as long as it can be reached.
 */
public final class ArchiveCache {
    private static final Logger LOG = LoggerFactory.getLogger(ArchiveCache.class);

    /** A node's uploads can be hours late after an outage. */
    private static final Duration SETTLING_TIME = Duration.ofDays(2);

    private static final long LONGEST_ENTRY = Integer.MAX_VALUE - 8;

    private final @Nullable CacheFolder folder;
    private final String keyPrefix;
    private final Fetcher fetcher;
    private volatile long unreachableUntilNanos;

    public ArchiveCache(@Nullable CacheFolder folder, URI archive, Fetcher fetcher) {
        this.folder = Uris.isHttp(archive) ? folder : null;
        this.keyPrefix = archive + " ";
        this.fetcher = fetcher;
    }

    /** Returns the latest time whose playlists and listings are not expected to change any more. */
    Instant settledUntil() {
        return time().now().minus(SETTLING_TIME);
    }

    public boolean isSettled(Instant endOfAudio) {
        return endOfAudio.isBefore(settledUntil());
    }

    TimeSource time() {
        return fetcher.time();
    }

    public boolean isOn() {
        return folder != null;
    }

    /** Returns the bytes of a segment, or of a part of one. */
    public Optional<byte[]> getSegment(String key) {
        return folder == null
                ? Optional.empty()
                : folder.get(keyPrefix + key, fetcher.limits().segmentBytes());
    }

    public void put(String key, byte[] bytes) {
        if (folder != null) {
            folder.put(keyPrefix + key, () -> bytes);
        }
    }

    public void remove(String key) {
        if (folder != null) {
            folder.remove(keyPrefix + key);
        }
    }

    Optional<byte[]> get(String key) {
        return folder == null ? Optional.empty() : folder.get(keyPrefix + key, LONGEST_ENTRY);
    }

    /** Replaces an entry by a function of it, with no other writer in between. */
    void update(String key, Function<Optional<byte[]>, byte[]> change) {
        CacheFolder open = folder;
        if (open != null) {
            open.put(keyPrefix + key, () -> change.apply(open.read(keyPrefix + key, LONGEST_ENTRY)));
        }
    }

    /** Asks the archive. If an answer was kept and there is no connection, returns that at once, without retries. */
    public <T> T askOrUseKept(Function<TextSource, T> ask, Optional<Supplier<T>> kept) {
        if (kept.isEmpty()) {
            return ask.apply(fetcher);
        }
        if (time().elapsedNanos() >= unreachableUntilNanos) {
            try {
                return ask.apply(fetcher.withoutRetries());
            } catch (HlsException failure) {
                if (!(failure.getCause() instanceof ConnectException)) {
                    return ask.apply(fetcher);
                }
                LOG.info("The archive cannot be reached, so the cache's playlists and listings stand in for it");
                unreachableUntilNanos = time().elapsedNanos() + Cached.LIFETIME.toNanos();
            }
        }
        return kept.get().get();
    }
}
