package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.internal.demux.CodedFrames;
import org.jspecify.annotations.Nullable;

/**
 * Frames to decode.
 *
 * @param primer the frames just before them, whose samples are thrown away; null where there are none
 */
public record DecodeJob(@Nullable CodedFrames primer, CodedFrames frames) {
    boolean continues(DecodeJob before) {
        return primer != null && primer.endsAs(before.frames);
    }
}
