package io.orcaclip.wav;

import java.io.Closeable;
import java.io.IOException;

/** Where a writer's bytes go, and how the header comes to hold the right length. */
sealed interface Sink extends Closeable permits ChannelSink, StreamSink {
    /** Writes the header. */
    void begin() throws IOException;

    /** Refuses, before anything is written, a total that this sink cannot take. */
    void checkRoomFor(long frames);

    /** Appends bytes of the data chunk. */
    void write(byte[] bytes, int length) throws IOException;

    /** Passes on what was written, which is so many frames. */
    void flush(long frames) throws IOException;

    /** Completes the file, which holds so many frames. */
    void finish(long frames) throws IOException;
}
