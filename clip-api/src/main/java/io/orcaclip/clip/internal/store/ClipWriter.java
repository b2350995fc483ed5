package io.orcaclip.clip.internal.store;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.cut.Chunk;
import io.orcaclip.clip.internal.stream.ChunkStream;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Sha256;
import io.orcaclip.wav.WavWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.function.DoubleConsumer;

/** Writes one stream down as a WAV, and then has its sidecar. */
final class ClipWriter {
    private final ClipParams params;
    private final long frames;
    private final SidecarWriter contents;
    private String sidecar = "";

    ClipWriter(ClipParams params, Feed feed, Window window) {
        this.params = params;
        this.frames = FrameMath.frameAt(window.duration(), params.sampleRate());
        this.contents = new SidecarWriter(params, feed, window);
    }

    /**
     * Writes the WAV, and leaves the output open.
     *
     * @throws UncheckedIOException if the output fails
     */
    void write(ChunkStream chunks, OutputStream out, DoubleConsumer progress) {
        MessageDigest digest = Sha256.start();
        try {
            WavWriter wav = WavWriter.open(new Hashing(out, digest), params.wavFormat(), frames);
            while (chunks.next(chunk -> write(chunk, wav)).isPresent()) {
                progress.accept((double) wav.frames() / frames);
            }
            wav.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sidecar = contents.toJson(chunks.ffmpeg(), chunks.ffmpegArguments(), Sha256.finish(digest));
    }

    /** Returns the sidecar's text, once the WAV is written. */
    String sidecar() {
        return sidecar;
    }

    private Chunk write(Chunk chunk, WavWriter wav) {
        int channels = params.channel().count();
        try {
            if (chunk instanceof Chunk.Audio audio) {
                wav.write(audio.samples(), audio.firstFrame() * channels, (int) audio.frames() * channels);
            } else {
                wav.writeSilence(chunk.frames());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        contents.add(chunk);
        return chunk;
    }

    /** Hashes what passes, and leaves the store's stream open. */
    private static final class Hashing extends DigestOutputStream {
        Hashing(OutputStream out, MessageDigest digest) {
            super(out, digest);
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
