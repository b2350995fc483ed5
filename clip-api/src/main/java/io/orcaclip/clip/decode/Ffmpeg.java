package io.orcaclip.clip.decode;

import java.util.concurrent.Callable;
import java.util.concurrent.Future;

/** One way to run ffmpeg. Both ways give the same timing and length. Thread-safe. */
public sealed interface Ffmpeg permits EmbeddedFfmpeg, ProcessFfmpeg {
    /** Returns the name in sidecars: {@code embedded} or {@code process}. */
    String kind();

    String version();

    /** Starts the decoding of one stream. */
    Decoding decoding(Workers workers, SampleArrays arrays);

    Resampler resampler(int fromRate, int toRate, int channels);

    /** Where jobs that are independent of each other run. */
    interface Workers {
        /** Returns how many jobs of one stream are worth having under way. */
        int depth();

        /** Starts a job, unless an equal one was started for another stream. */
        Future<Decoded> start(Job job, Callable<Decoded> work);

        /** Says that a stream no longer wants a result. */
        void abandon(Future<?> result);
    }
}
