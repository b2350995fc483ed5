package io.orcaclip.wav;

import java.io.IOException;
import java.io.OutputStream;

/** A stream cannot go back, so its header promises a length, and the writer is held to it. */
record StreamSink(OutputStream out, Layout layout) implements Sink {
    @Override
    public void begin() throws IOException {
        out.write(layout.header());
    }

    @Override
    public void checkRoomFor(long frames) {
        if (frames > layout.frames()) {
            throw new IllegalStateException(
                    "the WAV header promises " + layout.frames() + " frames, but this write would make " + frames);
        }
    }

    @Override
    public void write(byte[] bytes, int length) throws IOException {
        out.write(bytes, 0, length);
    }

    @Override
    public void flush(long frames) throws IOException {
        out.flush();
    }

    @Override
    public void finish(long frames) throws IOException {
        if (frames != layout.frames()) {
            throw new IOException("the WAV is incomplete: its header promises " + layout.frames()
                    + " frames, but it was closed after " + frames);
        }
        out.write(new byte[layout.padBytes()]);
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
