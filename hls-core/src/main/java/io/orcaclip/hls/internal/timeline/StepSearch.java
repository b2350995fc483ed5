package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks a feed's tracks for one instant, newest first, and keeps what they say of the hole if none has it. */
final class StepSearch {
    /** No playlist is taken to be further behind than this. */
    private static final Duration LONGEST_LOSS = Duration.ofHours(26);

    private final Instant instant;
    private Instant newerAudio = Step.NEVER;
    private boolean skipped;
    private boolean metBegunTrack;
    private @Nullable TimedSegment nearest;

    StepSearch(Instant instant) {
        this.instant = instant;
    }

    /** Returns whether no unlisted file could change a track's answer. */
    boolean isAnsweredBy(Track track, @Nullable ResumePoint resume) {
        Optional<TimedSegment> found = resume == null ? track.from(instant) : track.fromNumber(resume.number());
        // The file before a segment is needed too, to prime the decoder.
        return found.isPresent() && !found.get().followsSkippedNumbers();
    }

    Optional<Step> ask(Track track, @Nullable ResumePoint resume) {
        Optional<TimedSegment> found = resume == null ? track.from(instant) : track.fromNumber(resume.number());
        if (found.isPresent()) {
            TimedSegment segment = found.get();
            Instant start = resume == null ? segment.start() : resume.start();
            if (!start.isAfter(instant)) {
                return Optional.of(new Step.Audio(segment, start, newerAudio));
            }
            newerAudio = Instants.earlier(newerAudio, start);
            skipped |= segment.index() > 0 && segment.followsSkippedNumbers();
        }
        boolean begun = track.size() > 0
                && found.filter(segment -> segment.number() == 0 && !mayHaveBegun(segment))
                        .isEmpty();
        if (begun && !metBegunTrack && resume == null) {
            TimedSegment last = track.get(track.size() - 1);
            nearest = found.orElse(last.until().plus(LONGEST_LOSS).isAfter(instant) ? last : null);
        }
        metBegunTrack |= begun;
        return Optional.empty();
    }

    /** A first file whose time is counted back from later dates may have begun as early as its folder. */
    private boolean mayHaveBegun(TimedSegment first) {
        return first.timing() == Timing.ESTIMATED
                && instant.isAfter(first.track().origin());
    }

    /** Returns the hole, given where a recording that was not asked may begin. */
    Step hole(Instant laterRecording) {
        return new Step.Hole(instant, Instants.earlier(newerAudio, laterRecording), skipped, nearest);
    }
}
