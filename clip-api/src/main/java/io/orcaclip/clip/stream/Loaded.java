package io.orcaclip.clip.stream;

import io.orcaclip.clip.demux.Demuxed;
import io.orcaclip.clip.demux.Frames;
import io.orcaclip.clip.demux.Timestamp;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Segment;
import io.orcaclip.hls.Timeline;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a segment turned out to hold.
 *
 * @param frames its audio up to any damage; null if there is none
 * @param start when its container says that the audio starts; null if it does not say
 * @param fault why the audio stops early; null if the segment is whole
 * @param hasVideo whether the audio shares the segment with video
 */
record Loaded(@Nullable Frames frames, @Nullable Timestamp start, Gap.@Nullable Reason fault, boolean hasVideo) {
    private static final Logger LOG = LoggerFactory.getLogger(Loaded.class);

    /** A sound segment may be this much shorter than its playlist says, as the audio in a video's segments is. */
    static final Duration TOLERANCE = Duration.ofMillis(100);

    /** A damaged one has lost audio if it is short by more than a clock's drift. */
    private static final Duration DRIFT = Duration.ofMillis(2);

    private static Loaded nothing(Gap.Reason fault) {
        return new Loaded(null, null, fault, false);
    }

    static Loaded read(Timeline timeline, Segment segment) {
        LOG.debug("Reading {}", segment);
        Optional<byte[]> media = timeline.read(segment);
        Optional<byte[]> init = timeline.readInit(segment);
        if (media.isEmpty() || init.isPresent() != segment.init().isPresent()) {
            return nothing(Gap.Reason.SEGMENT_MISSING);
        }
        if (media.get().length == 0) {
            return nothing(Gap.Reason.SEGMENT_EMPTY);
        }
        Optional<Demuxed> audio = Demuxed.of(init.orElse(new byte[0]), media.get());
        if (audio.isEmpty()) {
            LOG.debug("{} is not {}", segment.media().uri(), Demuxed.FORMATS);
            return nothing(Gap.Reason.SEGMENT_UNDECODABLE);
        }
        Frames frames = audio.get().frames();
        Duration lacking = segment.duration().minus(frames.duration());
        boolean isShort = lacking.compareTo(audio.get().damaged() ? DRIFT : TOLERANCE) > 0;
        return new Loaded(
                frames,
                audio.get().start(),
                isShort ? Gap.Reason.SEGMENT_SHORT : null,
                audio.get().hasVideo());
    }

    /**
     * Returns how much later the next segment's timestamp is than its place in the stream; zero if either has none.
     *
     * @param apart how much later than this one the timeline has it start
     */
    Duration jumpTo(Loaded next, Duration apart) {
        return frames == null || start == null || next.start == null
                ? Duration.ZERO
                : next.start.since(start).minus(fault == null ? frames.duration() : apart);
    }

    /** Returns the frames that prepare a decoder for the next segment, if this one reaches it. */
    @Nullable
    Frames primerFor(Frames next) {
        return frames != null && fault == null && frames.format().matches(next.format()) ? frames.primer() : null;
    }
}
