package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Instants;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** All the audio of one feed. */
public sealed interface Recordings permits NodeRecordings, PlaylistRecordings {
    /**
     * Returns the segment that holds an instant, or a hole from it to where audio may resume.
     *
     * @param resumePoints by {@link Recording#id}. A recording that has one is not searched by time.
     */
    TimelineStep at(Instant instant, Freshness freshness, Map<String, ResumePoint> resumePoints);

    /** Returns periods with audio, in any order, that cover at least all the audio in one. */
    List<Window> audio(Window period, Freshness freshness);

    /** Returns periods with audio that include the nearest on each side of one, as far as either is found. */
    List<Window> audioAround(Window period, Freshness freshness);

    /** Returns the last audio that ends by a period's start and the first that starts from its end, where they exist. */
    default List<Window> nearestAudio(Window period) {
        List<Window> audio = audioAround(period, Freshness.REMEMBERED.notFromDisk());
        Optional<Window> before = audio.stream()
                .filter(part -> part.start().isBefore(period.start()))
                .map(part -> new Window(part.start(), Instants.earlier(part.end(), period.start())))
                .max(Comparator.comparing(Window::end));
        Optional<Window> after = audio.stream()
                .filter(part -> part.end().isAfter(period.end()))
                .map(part -> new Window(Instants.later(part.start(), period.end()), part.end()))
                .min(Comparator.comparing(Window::start));
        return Stream.concat(before.stream(), after.stream()).toList();
    }

    /** Returns the epoch of the last folder that began by an instant. */
    default OptionalLong folderEpoch(Instant instant) {
        return OptionalLong.empty();
    }

    /** Returns a folder's entries as Orcasound's web player counts them. It looks for more if they end before a position. */
    default List<PlayerPosition> playerPositions(long folderEpoch, long nanos) {
        return List.of();
    }

    /**
     * An entry's place in a playlist.
     *
     * @param nanos the sum of the durations before it
     * @param rolling whether the folder's {@code live.m3u8} shows only its newest entries
     */
    record PlayerPosition(TimedSegment segment, long nanos, boolean rolling) {
        /** Returns whether some entries last until a position. */
        public static boolean reach(List<PlayerPosition> entries, long nanos) {
            return !entries.isEmpty()
                    && nanos <= entries.get(entries.size() - 1).end();
        }

        public long end() {
            return nanos + segment.nanos();
        }
    }
}
