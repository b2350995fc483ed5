package io.orcaclip.worker.clip;

import io.orcaclip.cli.Locations;
import io.orcaclip.clip.ClipStore;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The store behind {@code clip --file}: it puts the WAV in one place, whatever its key, and drops the sidecar. */
final class SingleFileStore implements ClipStore {
    private static final int PIECE_BYTES = 4096;

    /** Null for stdout. */
    private final @Nullable Path file;

    private SingleFileStore(@Nullable Path file) {
        this.file = file;
    }

    static SingleFileStore stdout() {
        return new SingleFileStore(null);
    }

    static SingleFileStore at(String name) {
        if (Locations.isUrl(name) || name.endsWith("/") || Files.isDirectory(Locations.path(name))) {
            throw new IllegalArgumentException("--file needs the name of a local file, such as call.wav, not " + name
                    + "; for a folder or a bucket, use --out");
        }
        if (name.matches("(?is).*\\.(flac|mp3|ogg|opus|m4a|aac|aiff?|ts|m3u8)")) {
            throw new IllegalArgumentException("--file writes a WAV, so " + name + " would be misnamed. End the name in"
                    + " .wav, or convert the audio: --file - | ffmpeg -i - " + name);
        }
        return new SingleFileStore(Locations.path(name).toAbsolutePath());
    }

    @Override
    public URI uri(String key) {
        return file == null ? URI.create("stdout:-") : file.toUri();
    }

    /** Without a sidecar, there is no telling what an existing file holds, so nothing is reused. */
    @Override
    public Optional<InputStream> open(String key) {
        return Optional.empty();
    }

    @Override
    public void write(String key, Content content) throws IOException {
        if (!key.endsWith(".wav")) {
            return;
        }
        if (file == null) {
            stream(content, new CheckedStdout());
        } else if (Files.exists(file) && !Files.isRegularFile(file)) {
            // A named pipe or a device must be written to, not replaced.
            try (OutputStream out = Files.newOutputStream(file)) {
                stream(content, out);
            }
        } else {
            Path target = Files.exists(file) ? file.toRealPath() : file;
            ClipStore.directory(Objects.requireNonNull(target.getParent()))
                    .write(String.valueOf(target.getFileName()), content);
        }
    }

    @Override
    public void update(String key, Update update) {
        throw new UnsupportedOperationException("one clip has no pairs to update");
    }

    /**
     * The header leaves together with the first audio. So a request that fails before that writes nothing, and sox,
     * which cannot tell the type of a pipe that gives it the header alone, can.
     */
    static void stream(Content content, OutputStream target) throws IOException {
        var out = new BufferedOutputStream(target, 16 * PIECE_BYTES) {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += PIECE_BYTES) {
                    super.write(bytes, offset + done, Math.min(PIECE_BYTES, length - done));
                }
            }
        };
        content.writeTo(out);
        out.flush();
    }

    /** {@code System.out} hides its failures. The cutting must stop when the reader has gone. */
    private static final class CheckedStdout extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            System.out.write(bytes, offset, length);
            if (System.out.checkError()) {
                throw new IOException("stdout cannot be written");
            }
        }
    }
}
