package io.orcaclip.clip.decode;

import io.orcaclip.clip.demux.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Frames to decode.
 *
 * @param primer the frames just before them, whose samples are thrown away; null where there are none
 */
public record Job(@Nullable Frames primer, Frames frames) {
    boolean continues(Job before) {
        return primer != null && primer.endsAs(before.frames);
    }
}
