package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.ArchiveFailure;
import io.orcaclip.hls.internal.FilePart;
import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;

/** Reads files and URLs within the limits. Absence is a result; every other failure is an exception. */
public final class Fetcher {
    /** What was read, and from where, after redirects. */
    public record Body(URI uri, byte[] bytes) {
        public String text() {
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }

    private static final int LARGEST_READ = 1 << 18;

    private final ReadLimits limits;

    public Fetcher(ReadLimits limits) {
        this.limits = limits;
    }

    public ReadLimits limits() {
        return limits;
    }

    /** Reads what a playlist refers to. A remote playlist may only refer to remote things. */
    public Optional<Body> readReferenced(URI playlist, FilePart resource, SizeLimit limit) {
        URI uri = resource.uri();
        if (!Uris.isHttp(uri) && !(Uris.isFile(uri) && Uris.isFile(playlist))) {
            throw new ArchiveFailure(
                    ArchiveFailure.Kind.UNSUPPORTED,
                    playlist,
                    playlist + " refers to " + uri + ", which is refused. A playlist may name http and https URLs, "
                            + "and only a local one may name local files.");
        }
        return read(resource, limit);
    }

    public Optional<Body> read(FilePart resource, SizeLimit limit) {
        resource.range().ifPresent(range -> limit.check(range.length(), resource.uri()));
        return Uris.isFile(resource.uri()) ? readFile(resource, limit) : new HttpGet(resource, limit, limits).send();
    }

    /** As {@link #readReferenced}, for the last bytes of a file. A server may send all of it instead. */
    public Optional<Body> readTail(URI playlist, URI file, int bytes) {
        return readReferenced(playlist, FilePart.whole(file), limits.segment());
    }

    private static Optional<Body> readFile(FilePart resource, SizeLimit limit) {
        URI uri = resource.uri();
        try {
            Path file = Path.of(uri);
            if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
                throw new IOException("it is not a regular file");
            }
            try (FileChannel channel = FileChannel.open(file)) {
                FilePart.Range range = resource.range().orElse(new FilePart.Range(0, Long.MAX_VALUE));
                long size = Math.max(0, Math.min(range.length(), channel.size() - range.offset()));
                limit.check(size, uri);
                return Optional.of(new Body(uri, read(channel, range.offset(), (int) size)));
            }
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (ClosedByInterruptException e) {
            throw Tasks.interrupted(e);
        } catch (IOException | IllegalArgumentException e) {
            throw unreadable(uri, e);
        }
    }

    /** Reads in steps, because the JDK keeps a native buffer for each thread, as large as its largest read. */
    private static byte[] read(FileChannel channel, long offset, int size) throws IOException {
        byte[] bytes = new byte[size];
        for (int done = 0; done < size; ) {
            int count = channel.read(ByteBuffer.wrap(bytes, done, Math.min(LARGEST_READ, size - done)), offset + done);
            if (count < 0) {
                return Arrays.copyOf(bytes, done);
            }
            done += count;
        }
        return bytes;
    }

    static ArchiveFailure unreadable(URI uri, Exception cause) {
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new ArchiveFailure(
                ArchiveFailure.Kind.UNREADABLE,
                uri,
                "Cannot read " + uri + ": " + reason + ". Check the path and its permissions.",
                cause);
    }
}
