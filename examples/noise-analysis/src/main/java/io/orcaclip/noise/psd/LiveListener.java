package io.orcaclip.noise.psd;

import io.orcaclip.clip.ArchiveException;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import java.time.Instant;

/** Hears how a live run goes, on the thread that runs it. */
@FunctionalInterface
public interface LiveListener {
    /**
     * The mean levels of the newest rows, in dB re full scale or re 1 µPa, on the true scale in either convention.
     *
     * @param communication from 1 to 6 kHz
     * @param ship from 1 to 500 Hz
     */
    record Levels(Window window, double broadband, double communication, double ship) {}

    /** Called for each block of audio that completes rows: about every ten seconds. */
    void levels(Levels levels);

    /** Called first if the run takes up an earlier one. */
    default void resuming(Instant from) {}

    /** Called for audio that was lost. */
    default void gap(Gap gap) {}

    /** Called when the node falls silent. The run goes on waiting. */
    default void quiet(Instant since) {}

    /** Called each time that an archive which had answered fails. The run tries again, unless this throws. */
    default void outage(ArchiveException failure) {}
}
