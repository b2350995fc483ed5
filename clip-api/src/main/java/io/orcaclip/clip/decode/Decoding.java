package io.orcaclip.clip.decode;

import java.util.List;

/** The jobs of one stream: submitted in order, and taken in the same order. For one thread. */
public interface Decoding extends AutoCloseable {
    /** Returns how many jobs must wait, where the stream has them, before the first is taken. */
    int leastWaiting();

    /** Returns how many jobs may wait. */
    int mostWaiting();

    void submit(Job job);

    Decoded take();

    /** Returns the arguments, or the options, that ffmpeg got for the first job. */
    List<String> arguments();

    @Override
    void close();
}
