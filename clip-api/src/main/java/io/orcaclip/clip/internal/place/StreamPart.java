package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.demux.CodedFrames;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a stream passes from stage to stage, in order of time. */
public sealed interface StreamPart {
    /**
     * Frames of a segment, ready to decode.
     *
     * @param primer the frames just before them, if they are at hand
     * @param needsPrimer false if the encoder started here
     * @param usable the time for which their samples may stand
     * @param shared whether another stream has asked for the segment too
     */
    record Coded(
            TimedSegment listed,
            PlacedSegment segment,
            Instant start,
            CodedFrames frames,
            @Nullable CodedFrames primer,
            boolean needsPrimer,
            Window usable,
            boolean shared)
            implements StreamPart {
        public boolean continues(Coded before) {
            return primer != null && primer.endsAs(before.frames);
        }
    }

    /** Samples at the source's rate, of which {@code frames} from {@code firstFrame} on count. */
    record Samples(PlacedSegment segment, Instant start, float[] samples, int firstFrame, int frames, int rate)
            implements StreamPart {
        public Samples slice(int from, int to) {
            return new Samples(
                    segment, start.plus(FrameMath.timeOf(from, rate)), samples, firstFrame + from, to - from, rate);
        }
    }

    /**
     * Time without audio. Its end may be an estimate, which the next audio corrects.
     *
     * @param uri the segment at fault, if there is one
     * @param endsRecording whether a recording has simply ended here, with no further segment listed or expected
     */
    record Missing(Gap gap, @Nullable URI uri, boolean endsRecording) implements StreamPart {
        public Missing(Instant from, Instant until, Gap.Reason reason, @Nullable URI uri) {
            this(new Gap(new Window(from, until), reason), uri, false);
        }
    }

    /** A live feed has sent nothing for a while. */
    record Quiet() implements StreamPart {}
}
