package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.orcaclip.clip.ClipStore;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code reviews.jsonl}, which is only ever appended to. Each read parses only what is new. Thread-safe. */
public final class ReviewLog {
    public static final String KEY = "reviews.jsonl";

    private static final Logger LOG = LoggerFactory.getLogger(ReviewLog.class);

    private final ClipStore store;
    private final List<StoredReview> entries = new ArrayList<>();
    private Reviews reviews = new Reviews(List.of());
    private long bytesRead;
    private int linesRead;
    /** The line that ends at {@code bytesRead}. If it is no longer there, the file was replaced. */
    private byte[] lastLine = new byte[0];

    public ReviewLog(ClipStore store) {
        this.store = store;
    }

    /** Returns the reviews as they are now: the same object for as long as the file is unchanged. */
    public synchronized Reviews read() {
        return StoreFiles.at(store, KEY, () -> {
            Optional<byte[]> unread = unread();
            if (unread.isEmpty()) {
                entries.clear();
                reviews = new Reviews(List.of());
                bytesRead = linesRead = 0;
                lastLine = new byte[0];
                return read();
            }
            List<StoredReview> unfinished = parseLines(unread.get());
            if (unread.get().length > 0) {
                List<StoredReview> all = new ArrayList<>(entries);
                all.addAll(unfinished);
                reviews = new Reviews(all);
            }
            return reviews;
        });
    }

    /**
     * Adds a review to the log of a store in a folder, and returns once it is on the disk. The system appends each
     * write as a whole, so several processes need no lock.
     */
    void append(StoredReview review, Instant at) {
        Path file = Path.of(store.uri(KEY));
        StoreFiles.at(store, KEY, () -> {
            byte[] line = ReviewJson.write(review, at.truncatedTo(ChronoUnit.MILLIS));
            try (FileChannel out = FileChannel.open(file, CREATE, APPEND);
                    FileChannel in = FileChannel.open(file)) {
                boolean isNew = in.size() == 0;
                var bytes = ByteBuffer.allocate(line.length + 1);
                var last = ByteBuffer.allocate(1);
                // End a torn line first, or this one would be lost with it.
                if (!isNew && in.read(last, in.size() - 1) == 1 && last.get(0) != '\n') bytes.put((byte) '\n');
                bytes.put(line).flip();
                while (bytes.hasRemaining()) out.write(bytes);
                out.force(false);
                if (isNew) syncFolder(file.resolveSibling("."));
            }
            return file;
        });
    }

    /** The bytes after those already read, or nothing if the file must be read again from its start. */
    private Optional<byte[]> unread() throws IOException {
        try (InputStream in = store.open(KEY).orElseGet(InputStream::nullInputStream)) {
            in.skipNBytes(bytesRead - lastLine.length);
            boolean same = Arrays.equals(in.readNBytes(lastLine.length), lastLine);
            return same ? Optional.of(in.readAllBytes()) : Optional.empty();
        } catch (EOFException shorter) {
            return Optional.empty();
        }
    }

    /** Takes in the finished lines. Returns the review on a last line without a newline, if that line is whole. */
    private List<StoredReview> parseLines(byte[] bytes) throws IOException {
        int start = 0;
        for (int end = 0; end < bytes.length; end++) {
            if (bytes[end] != '\n') continue;
            byte[] line = Arrays.copyOfRange(bytes, start, end + 1);
            entries.addAll(parse(line, true));
            lastLine = line;
            bytesRead += line.length;
            linesRead++;
            start = end + 1;
        }
        return parse(Arrays.copyOfRange(bytes, start, bytes.length), false);
    }

    private List<StoredReview> parse(byte[] line, boolean finished) throws IOException {
        if (new String(line, UTF_8).isBlank()) return List.of();
        try {
            return List.of(ReviewJson.read(line));
        } catch (IOException e) {
            if (ReviewJson.isCutShort(line)) {
                // An unfinished line may be one that another process is still writing.
                if (finished) LOG.warn("Skipping line {} of {}, which is cut short.", linesRead + 1, store.uri(KEY));
                return List.of();
            }
            if (!(e instanceof JsonProcessingException damage)) throw e;
            throw new IOException(
                    "line " + (linesRead + 1) + " is damaged (" + damage.getOriginalMessage()
                            + "). It was left as it is: repair or delete that line, and save the file in UTF-8.",
                    e);
        }
    }

    /** A new file's name is on the disk only once its folder is. Windows cannot open a folder, and needs no sync. */
    private static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException e) {
            LOG.debug("Cannot sync {}: {}", folder, e.toString());
        }
    }
}
