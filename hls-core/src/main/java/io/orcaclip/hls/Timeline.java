package io.orcaclip.hls;

import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.timeline.ArchiveReader;
import io.orcaclip.hls.internal.timeline.TimelineCursor;
import io.orcaclip.hls.internal.timeline.TimelineStep;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Finds the segments of an archive by time, and reads them. Thread-safe, and holds no resource that needs closing.
 *
 * <p>Times come from playlists and file numbers, and can be wrong where those are. A {@code Clipper} also checks the
 * timestamps inside the segments.
 *
 * <p>Listings and playlists are remembered for a minute, but a gap is only ever reported from what was read after the
 * question was asked, so a growing folder never looks finished.
 *
 * <p>Every method that reads throws {@link HlsException} when the archive fails, and
 * {@link CancellationException}, with the thread's flag kept, on an interrupt.
 */
public final class Timeline {
    /** How long after its folder's epoch a node's audio starts. */
    public static final Duration DEFAULT_CLOCK_OFFSET = ArchiveReader.USUAL_CLOCK_OFFSET;

    private final ArchiveReader reader;

    private Timeline(ArchiveReader reader) {
        this.reader = reader;
    }

    /** Returns the timeline of an archive, with the default clock offset and limits. Nothing is read yet. */
    public static Timeline of(Archive archive) {
        return of(archive, DEFAULT_CLOCK_OFFSET, Limits.defaults());
    }

    /**
     * Returns the timeline of an archive. Nothing is read yet.
     *
     * @param clockOffset how long after a folder's epoch its audio starts; never applied to dates or a lone playlist
     */
    public static Timeline of(Archive archive, Duration clockOffset, Limits limits) {
        return new Timeline(new ArchiveReader(archive, clockOffset, limits, null, TimeSource.SYSTEM));
    }

    /**
     * Returns the segments and gaps of a window, in order, reading the archive as the iterator advances. The first and
     * last segments may reach outside the window; gaps do not. Consecutive segments continue each other, though their
     * times may disagree by up to 100 ms. A listed segment can still prove absent when it is read.
     */
    public Iterator<Span> resolve(Feed feed, Window window) {
        var cursor = reader.cursor(feed, window.start());
        Instant end = Instants.earlier(window.end(), TimelineStep.NEVER);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return cursor.position().isBefore(end);
            }

            @Override
            public Span next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return pass(cursor, cursor.peek(end), end);
            }
        };
    }

    /**
     * Returns a position from which to follow a growing feed.
     *
     * @param patience how long to wait for a late upload before passing over it
     */
    public LiveCursor follow(Feed feed, Instant from, Duration patience) {
        return new LiveCursor(reader.cursor(feed, from), patience);
    }

    /** Returns the parts of a period whose segments exist and are not empty. No segment is read. */
    public Coverage coverage(Feed feed, Window period) {
        return reader.coverage(feed, period);
    }

    /** Returns the last stretch of audio before a window and the first after it, as far as either is found. */
    public List<Window> nearestAudio(Feed feed, Window window) {
        return reader.recordings(feed).nearestAudio(window);
    }

    /** Returns a segment's bytes, or nothing if the archive does not hold it. Absence is never remembered. */
    public Optional<byte[]> read(Segment segment) {
        return reader.read(segment.line());
    }

    /** Returns the bytes of a segment's {@code EXT-X-MAP}, or nothing if it has none or the archive lacks it. */
    public Optional<byte[]> readInit(Segment segment) {
        return reader.readInit(segment.line()).map(byte[]::clone);
    }

    /** Moves a cursor past a step, and returns that step as a span. */
    static Span pass(TimelineCursor cursor, TimelineStep step, Instant horizon) {
        var passed = new Window(cursor.position(), Instants.earlier(step.until(), horizon));
        cursor.pass(step);
        if (step instanceof TimelineStep.Audio audio) {
            return audio.segment().line().gap()
                    ? new Gap(passed, Gap.Reason.MARKED)
                    : new Segment(audio.segment(), audio.from(), audio.limit());
        }
        return new Gap(
                passed, ((TimelineStep.Hole) step).skipped() ? Gap.Reason.SEGMENT_MISSING : Gap.Reason.NOT_RECORDED);
    }
}
