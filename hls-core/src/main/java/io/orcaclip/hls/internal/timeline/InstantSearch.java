package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks a feed's recordings for one instant, newest first, and keeps what they say of the hole if none has it. */
final class InstantSearch {
    /** No playlist is taken to be further behind than this. */
    private static final Duration LONGEST_LOSS = Duration.ofHours(26);

    private final Instant instant;
    private Instant newerAudio = TimelineStep.NEVER;
    private boolean skipped;
    private boolean metBegunRecording;
    private @Nullable TimedSegment nearest;

    InstantSearch(Instant instant) {
        this.instant = instant;
    }

    /** Returns whether no unlisted file could change a recording's answer. */
    boolean isAnsweredBy(Recording recording, @Nullable ResumePoint resume) {
        Optional<TimedSegment> found = find(recording, resume);
        // The file before a segment is needed too, to prime the decoder.
        return found.isPresent() && !found.get().followsSkippedNumbers();
    }

    /** Returns whether the beginning of a playlist answers as all of it would. */
    boolean isWellInside(Recording beginning, @Nullable ResumePoint resume) {
        return isAnsweredBy(beginning, resume)
                && find(beginning, resume)
                        .filter(found -> found.index() + PlaylistBeginning.SPARE_ENTRIES < beginning.size())
                        .filter(found -> beginning
                                        .get(found.index() + PlaylistBeginning.SPARE_ENTRIES)
                                        .number()
                                == found.number() + PlaylistBeginning.SPARE_ENTRIES)
                        .isPresent();
    }

    private Optional<TimedSegment> find(Recording recording, @Nullable ResumePoint resume) {
        return resume == null ? recording.from(instant) : recording.fromNumber(resume.number());
    }

    Optional<TimelineStep> ask(Recording recording, @Nullable ResumePoint resume) {
        Optional<TimedSegment> found = find(recording, resume);
        if (found.isPresent()) {
            TimedSegment segment = found.get();
            Instant start = resume == null ? segment.expectedStart() : resume.start();
            if (!start.isAfter(instant)) {
                return Optional.of(new TimelineStep.Audio(segment, start, newerAudio));
            }
            newerAudio = Instants.earlier(newerAudio, start);
            skipped |= segment.index() > 0 && segment.followsSkippedNumbers();
        }
        boolean begun = recording.size() > 0
                && found.filter(segment -> segment.number() == 0 && !mayHaveBegun(segment))
                        .isEmpty();
        if (begun && !metBegunRecording && resume == null) {
            TimedSegment last = recording.get(recording.size() - 1);
            nearest = found.orElse(last.until().plus(LONGEST_LOSS).isAfter(instant) ? last : null);
        }
        metBegunRecording |= begun;
        return Optional.empty();
    }

    /** A first file whose time is counted back from later dates may have begun as early as its folder. */
    private boolean mayHaveBegun(TimedSegment first) {
        return first.timing() == Timing.ESTIMATED
                && instant.isAfter(first.recording().origin());
    }

    /** Returns the hole, given where a recording that was not asked may begin. */
    TimelineStep hole(Instant laterRecording) {
        return new TimelineStep.Hole(instant, Instants.earlier(newerAudio, laterRecording), skipped, nearest);
    }
}
