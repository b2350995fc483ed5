package io.orcaclip.clip.stream;

import io.orcaclip.clip.decode.Futures;
import io.orcaclip.clip.decode.Job;
import io.orcaclip.clip.demux.Frames;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Segment;
import io.orcaclip.hls.Span;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fetches a stream's segments ahead of their use, and gives their frames and their faults in order. */
final class SegmentReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SegmentReader.class);
    private static final int MOST_AHEAD = 32;
    private static final Duration LONGEST_AHEAD = Duration.ofSeconds(330);

    /** A long segment is decoded in pieces, so that memory does not follow a segment's length. */
    private static final int PIECE_FRAMES = 512;

    /** A span under way. The segment before it is fetched too, for the primer, unless the stream has just had it. */
    private record Fetch(
            Span span,
            @Nullable Future<Loaded> own,
            @Nullable Future<Loaded> before,
            long startedNanos) {
        boolean isDone() {
            return (own == null || own.isDone()) && (before == null || before.isDone());
        }
    }

    private final Spans spans;
    private final SegmentWork work;
    private final Instant from;
    private final Deque<Fetch> fetches = new ArrayDeque<>();
    private final Deque<Part> parts = new ArrayDeque<>();
    private Duration fetching = Duration.ZERO;
    private @Nullable Segment lastRequested;
    private @Nullable Segment lastSegment;
    private @Nullable Loaded lastLoaded;
    private boolean warnedOfJump;
    private boolean warnedOfVideo;

    SegmentReader(Spans spans, SegmentWork work, Instant from) {
        this.spans = spans;
        this.work = work;
        this.from = from.minus(Spans.CONTEXT);
    }

    /** Returns whether more is known to come, and requests it. */
    boolean hasMore() {
        while (fetches.size() < MOST_AHEAD && fetching.compareTo(LONGEST_AHEAD) < 0) {
            Optional<Span> span = spans.ahead();
            if (span.isEmpty()) {
                break;
            }
            request(span.get());
        }
        return !parts.isEmpty() || !fetches.isEmpty();
    }

    /** Returns whether {@link #next} would answer without waiting. */
    boolean isReady() {
        return hasMore() && (!parts.isEmpty() || (fetches.getFirst().isDone() && !mayWait(fetches.getFirst())));
    }

    /** Returns the next part, or nothing at the end. */
    Optional<Part> next() {
        while (parts.isEmpty()) {
            if (!hasMore()) {
                Optional<Span> span = spans.next();
                if (span.isEmpty()) {
                    return spans.isLive() ? Optional.of(new Part.Quiet()) : Optional.empty();
                }
                request(span.get());
            }
            Fetch fetch = fetches.getFirst();
            unpack(fetch);
            fetches.removeFirst();
            fetching = fetching.minus(fetch.span instanceof Segment segment ? segment.duration() : Duration.ZERO);
        }
        return Optional.of(parts.removeFirst());
    }

    private void request(Span span) {
        if (span instanceof Segment segment) {
            boolean continues = lastRequested != null && segment.continues(lastRequested);
            Future<Loaded> before =
                    continues ? null : segment.previous().map(work::load).orElse(null);
            fetches.add(new Fetch(segment, work.load(segment), before, System.nanoTime()));
            fetching = fetching.plus(segment.duration());
            lastRequested = segment;
        } else {
            fetches.add(new Fetch(span, null, null, 0));
        }
    }

    private boolean mayWait(Fetch fetch) {
        return spans.isLive() && fetch.own != null && Futures.await(fetch.own).fault() != null;
    }

    private void unpack(Fetch fetch) {
        if (!(fetch.span instanceof Segment segment)) {
            parts.add(new Part.Missing((Gap) fetch.span, null));
            return;
        }
        Loaded loaded = Futures.await(Objects.requireNonNull(fetch.own));
        if (loaded.fault() != null && spans.isLive()) {
            // The first try may be long ago, when the segment was fetched ahead.
            do {
                loaded = Futures.await(work.load(segment));
            } while (loaded.fault() != null && spans.waitFor(segment, fetch.startedNanos));
        }
        Loaded before = fetch.before != null
                ? Futures.await(fetch.before)
                : lastSegment != null && segment.continues(lastSegment) ? lastLoaded : null;
        if (before != null) {
            checkJoin(segment, before, loaded);
        }
        checkVideo(segment, loaded);
        Instant audioEnd = segment.start();
        if (loaded.frames() != null) {
            split(segment, loaded.frames(), before == null ? null : before.primerFor(loaded.frames()));
            audioEnd = audioEnd.plus(loaded.frames().duration());
        }
        Gap.Reason fault = loaded.fault();
        if (fault != null && audioEnd.isBefore(segment.window().end())) {
            new Window(audioEnd, segment.window().end())
                    .overlap(segment.window())
                    .ifPresent(lost -> parts.add(Part.Missing.of(segment, lost, fault)));
        }
        lastSegment = segment;
        lastLoaded = loaded;
    }

    /** The playlist decides where audio belongs. A file that says otherwise may be the wrong one, so the user is told. */
    private void checkJoin(Segment segment, Loaded before, Loaded loaded) {
        Duration apart = Duration.between(segment.previous().orElseThrow().start(), segment.start());
        Duration jump = before.jumpTo(loaded, apart);
        if (!warnedOfJump && jump.abs().compareTo(Loaded.TOLERANCE) > 0) {
            warnedOfJump = true;
            LOG.warn(
                    "The timestamps in {} are {} ms {} than its place after the segment before. Its audio is put at {}"
                            + " all the same. Check that the playlist and the files belong together.",
                    segment.media().uri(),
                    Math.round(jump.abs().toNanos() / 1e6),
                    jump.isNegative() ? "earlier" : "later",
                    segment.start());
        }
    }

    /** A playlist's times are then those of the pictures, and a muxer cuts the audio only near them. */
    private void checkVideo(Segment segment, Loaded loaded) {
        if (!warnedOfVideo && loaded.hasVideo()) {
            warnedOfVideo = true;
            LOG.warn(
                    "{} has video too, so the times of its audio can be some tens of milliseconds off. For exact times,"
                            + " use a playlist of the audio alone.",
                    segment.media().uri());
        }
    }

    private void split(Segment segment, Frames frames, @Nullable Frames primer) {
        for (int first = 0; first < frames.count(); first += PIECE_FRAMES) {
            int end = Math.min(frames.count(), first + PIECE_FRAMES);
            if (end == frames.count()
                    || segment.start().plus(frames.format().duration(end)).isAfter(from)) {
                var job = new Job(first == 0 ? primer : frames.slice(0, first).primer(), frames.slice(first, end));
                Instant start = segment.start().plus(frames.format().duration(first));
                parts.add(new Part.Coded(segment, start, job, first > 0 || !segment.opensStream()));
            }
        }
    }

    @Override
    public void close() {
        fetches.stream()
                .flatMap(fetch -> Stream.of(fetch.own, fetch.before))
                .filter(Objects::nonNull)
                .forEach(work::abandon);
        fetches.clear();
        parts.clear();
        lastLoaded = null;
    }
}
