package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.internal.place.StreamPart;
import java.util.List;

/** The jobs of one stream: submitted in order, and taken in the same order. For one thread. */
public interface StreamDecoder extends AutoCloseable {
    /** Returns how many jobs must wait, where the stream has them, before the first is taken. */
    int leastWaiting();

    /** Returns how many jobs may wait. */
    int mostWaiting();

    void submit(StreamPart.Coded job);

    /** Returns the first job's samples. They may be overwritten by the next call. */
    DecodedSamples take();

    /** Returns the arguments, or the options, that ffmpeg got for the first job. */
    List<String> arguments();

    @Override
    void close();
}
