package io.orcaclip.clip.internal.fetch;

import io.orcaclip.hls.Gap;
import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.timeline.Recording;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.transport.RecentlyUsed;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The segments that one stream has asked for: those that it will soon need, and the last few that it looked at. */
public final class ReadAhead implements SegmentSource, AutoCloseable {
    private static final int MOST_AHEAD = 32;
    private static final long LONGEST_AHEAD = 330 * Instants.SECOND;
    private static final int MOST_RECENT = 6;
    private static final String HEAD = " head";

    private final SegmentFetcher fetcher;
    private final Object purpose;
    private final Function<TimedSegment, OptionalLong> neededNanos;
    private final Map<String, SharedTasks<String, FetchedSegment>.Task> ahead = new LinkedHashMap<>();
    private final Map<String, SharedTasks<String, FetchedSegment>.Task> recent = new LinkedHashMap<>(16, 0.75f, true);

    /** Segments that proved unusable. A search would otherwise ask for them again and again. */
    private final RecentlyUsed<String, List<FetchedSegment>> unusable = new RecentlyUsed<>(256);

    /** Whether each of the latest segments came from the cache on disk. */
    private final RecentlyUsed<String, AtomicBoolean> cached = new RecentlyUsed<>(256);

    /**
     * Streams with an equal purpose decode a segment to the same samples.
     *
     * @param neededNanos how much of a segment is needed, for one of which nobody needs the rest
     */
    public ReadAhead(SegmentFetcher fetcher, Object purpose, Function<TimedSegment, OptionalLong> neededNanos) {
        this.neededNanos = neededNanos;
        this.purpose = purpose;
        this.fetcher = fetcher;
    }

    /** Starts fetching a segment and those after it that begin, by the playlist, within some time of its start. */
    public void requestFrom(TimedSegment first, long nanos) {
        Set<String> wanted = new HashSet<>();
        Recording recording = first.recording();
        for (int index = first.index(); index < Math.min(recording.size(), first.index() + MOST_AHEAD); index++) {
            TimedSegment segment = recording.get(index);
            if (index > first.index()
                    && Instants.nanosBetween(first.expectedStart(), segment.expectedStart())
                            >= Math.min(nanos, LONGEST_AHEAD)) {
                break;
            }
            String key = SegmentFetcher.key(segment.line());
            wanted.addAll(List.of(key, key + HEAD));
            if (!segment.line().gap()
                    && !isHeld(key)
                    && !isHeld(key + HEAD)
                    && unusable(key).isEmpty()) {
                neededNanos.apply(segment).stream()
                        .boxed()
                        .flatMap(part -> fetcher.startHead(segment.line(), part).stream())
                        .findAny()
                        .ifPresentOrElse(
                                head -> ahead.put(key + HEAD, head),
                                () -> ahead.put(
                                        key, fetcher.start(segment.line()).wantedFor(purpose)));
            }
        }
        for (String key : List.copyOf(ahead.keySet())) {
            if (!wanted.contains(key)) {
                remember(key, Objects.requireNonNull(ahead.remove(key)));
            }
        }
    }

    /** Starts fetching the end of a segment, for {@link #tail}. */
    public void requestTail(ListedSegment line) {
        String key = SegmentFetcher.key(line);
        if (!line.gap()
                && !recent.containsKey(key)
                && !recent.containsKey(key + " tail")
                && unusable(key).isEmpty()) {
            remember(key + " tail", fetcher.startTail(line));
        }
    }

    @Override
    public FetchedSegment get(ListedSegment line) {
        if (line.gap()) {
            return new FetchedSegment.Unusable(Gap.Reason.MARKED);
        }
        String key = SegmentFetcher.key(line);
        if (!unusable(key).isEmpty()) {
            return unusable(key).get(0);
        }
        var task = held(key);
        if (task == null) {
            task = fetcher.start(line).wantedFor(purpose);
            remember(key, task);
        }
        FetchedSegment segment = noted(key, task.await());
        if (segment instanceof FetchedSegment.Unusable) {
            unusable(key).add(segment);
        }
        return segment;
    }

    @Override
    public FetchedSegment head(ListedSegment line) {
        String key = SegmentFetcher.key(line);
        var task = held(key) == null ? held(key + HEAD) : null;
        return task == null ? get(line) : task.await();
    }

    @Override
    public FetchedSegment tail(ListedSegment line) {
        requestTail(line);
        String key = SegmentFetcher.key(line);
        var task = held(key) == null ? recent.get(key + " tail") : null;
        return task == null ? get(line) : noted(key, task.await());
    }

    /** Asks the archive again, for a segment that may have been uploaded since. */
    public FetchedSegment reload(ListedSegment line) {
        String key = SegmentFetcher.key(line);
        unusable(key).clear();
        fetcher.forget(line);
        Stream.of(ahead.remove(key), recent.remove(key))
                .filter(Objects::nonNull)
                .forEach(fetcher::release);
        return get(line);
    }

    /**
     * Takes a segment that the decoder has found damaged out of the cache, and the one before it, which primed the
     * decoder. Returns whether this stream had either from there: the archive may then have a better upload by now.
     */
    public boolean discard(TimedSegment damaged) {
        boolean wasCached = false;
        for (TimedSegment segment : List.of(damaged, damaged.previous().orElse(damaged))) {
            wasCached |= fromCache(SegmentFetcher.key(segment.line())).get();
            fetcher.discard(segment.line());
        }
        return wasCached;
    }

    /** Returns a segment if it has arrived, without waiting. */
    public Optional<FetchedSegment> arrived(ListedSegment line) {
        String key = SegmentFetcher.key(line);
        return Optional.ofNullable(held(isHeld(key) ? key : key + HEAD)).flatMap(task -> task.result());
    }

    /** Returns whether another stream will decode a segment to the same samples. */
    public boolean isShared(ListedSegment line) {
        var task = held(SegmentFetcher.key(line));
        return task != null && task.isSharedFor(purpose);
    }

    /** With a cache, waits for the segments that proved needless. A cut at another sample rate may need them. */
    public void finishDownloads() {
        if (fetcher.hasCache()) {
            for (var task : Stream.concat(ahead.values().stream(), recent.values().stream())
                    .toList()) {
                try {
                    task.await();
                } catch (HlsException e) {
                    // This stream has all that it needs.
                }
            }
        }
    }

    private SharedTasks<String, FetchedSegment>.@Nullable Task held(String key) {
        return ahead.containsKey(key) ? ahead.get(key) : recent.get(key);
    }

    private FetchedSegment noted(String key, FetchedSegment segment) {
        if (segment.fromCache()) {
            fromCache(key).set(true);
        }
        return segment;
    }

    private AtomicBoolean fromCache(String key) {
        return cached.get(key, absent -> new AtomicBoolean());
    }

    private boolean isHeld(String key) {
        return ahead.containsKey(key) || recent.containsKey(key);
    }

    private List<FetchedSegment> unusable(String key) {
        return unusable.get(key, absent -> new ArrayList<>());
    }

    private void remember(String key, SharedTasks<String, FetchedSegment>.Task task) {
        recent.put(key, task);
        if (recent.size() > MOST_RECENT) {
            fetcher.release(Objects.requireNonNull(
                    recent.remove(recent.keySet().iterator().next())));
        }
    }

    @Override
    public void close() {
        ahead.values().forEach(fetcher::release);
        recent.values().forEach(fetcher::release);
        ahead.clear();
        recent.clear();
    }
}
