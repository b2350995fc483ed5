package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.SizeLimit;
import io.orcaclip.hls.internal.Tasks;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;

/** Reads {@code file:} URIs. */
final class LocalFiles {
    /** The JDK keeps a native buffer for each thread, as large as its largest read. */
    private static final int LARGEST_READ = 1 << 18;

    private LocalFiles() {}

    /** Returns as many of some bytes as the file has. A negative offset counts from the file's end. */
    static Optional<Fetcher.Body> read(URI uri, long from, long length, SizeLimit limit) {
        try {
            Path file = Path.of(uri);
            if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
                throw new IOException("it is not a regular file");
            }
            try (FileChannel channel = FileChannel.open(file)) {
                long fileSize = channel.size();
                long offset = from < 0 ? Math.max(0, fileSize + from) : from;
                long size = Math.max(0, Math.min(length, fileSize - offset));
                limit.check(size, uri);
                return Optional.of(new Fetcher.Body(uri, read(channel, offset, (int) size)));
            }
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (ClosedByInterruptException e) {
            throw Tasks.interrupted(e);
        } catch (IOException | IllegalArgumentException e) {
            throw unreadable(uri, e);
        }
    }

    static byte[] read(FileChannel channel, long offset, int size) throws IOException {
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

    static HlsException unreadable(URI uri, Exception cause) {
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new HlsException(
                HlsException.Kind.UNREADABLE,
                uri,
                "Cannot read " + uri + ": " + reason + ". Check the path and its permissions.",
                null,
                cause);
    }
}
