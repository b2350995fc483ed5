package io.orcaclip.clip.internal.place;

import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerances;
import io.orcaclip.hls.internal.timeline.Track;
import java.time.Instant;
import java.util.Optional;

/** Finds the segment that really holds an instant, in a few requests however far off the playlist is. */
final class SegmentSearch {
    /** After so many guesses from the playlist, every second one halves the distance instead. */
    private static final int FREE_GUESSES = 3;

    /** A usable segment at its true time. */
    private record Found(TimedSegment segment, Instant start, Instant audioFrom, Instant audioUntil) {}

    private final Joins joins;
    private final RecordingClock clock;

    SegmentSearch(Joins joins, RecordingClock clock) {
        this.joins = joins;
        this.clock = clock;
    }

    /** Returns the last segment that begins by an instant, or the first if none does. It may have ended by then. */
    TimedSegment holderOf(Instant instant, TimedSegment guess) {
        Track track = guess.track();
        int low = -1;
        int high = track.size();
        int index = guess.index();
        for (int round = 1; high - low > 1; round++) {
            Optional<Found> usable = nearestUsable(track, index, low, high);
            if (usable.isEmpty()) {
                return track.get(index);
            }
            Found found = usable.get();
            if (found.audioFrom.isAfter(instant)) {
                high = found.segment.index();
            } else if (instant.isBefore(found.audioUntil.plusNanos(Tolerances.JOIN))) {
                return found.segment;
            } else {
                low = found.segment.index();
            }
            Instant listed = instant.minusNanos(Instants.nanosBetween(found.segment.start(), found.start));
            int next = track.from(listed).map(TimedSegment::index).orElse(track.size() - 1);
            if (next == index && index > low && index < high && Math.abs(found.segment.index() - index) > 1) {
                // The instant lies in a long run of unusable segments.
                return track.get(index);
            }
            boolean halve = round > FREE_GUESSES && round % 2 == 0;
            index = Math.max(low + 1, Math.min(high - 1, halve ? (low + high) / 2 : next));
        }
        return track.get(Math.max(0, low));
    }

    /** Returns when a segment began. If it is unusable, the nearest usable one tells how far off the playlist is. */
    Instant startOf(TimedSegment segment) {
        return nearestUsable(
                        segment.track(), segment.index(), -1, segment.track().size())
                .map(found -> segment.start().plusNanos(Instants.nanosBetween(found.segment.start(), found.start)))
                .orElse(segment.start());
    }

    /** Tries an index, and then others ever further from it, between two bounds that are left out. */
    private Optional<Found> nearestUsable(Track track, int index, int low, int high) {
        Optional<Found> found = find(track.get(index));
        for (int distance = 1;
                found.isEmpty() && (index + distance / 2 < high - 1 || index - distance / 2 > low + 1);
                distance *= 2) {
            found = find(track.get(Math.min(high - 1, index + distance)));
            if (found.isEmpty()) {
                found = find(track.get(Math.max(low + 1, index - distance)));
            }
        }
        return found;
    }

    private Optional<Found> find(TimedSegment segment) {
        return joins.audio(segment.line())
                .flatMap(audio -> clock.place(segment, audio)
                        .map(PlacedSegment::start)
                        .map(start -> new Found(
                                segment,
                                start,
                                start.plusNanos(Joins.audioFrom(audio)),
                                start.plusNanos(Joins.audioUntil(audio)))));
    }
}
