package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.StoreException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code reviews.jsonl}, which is only ever appended to. Each read parses only what is new. Thread-safe. */
final class ReviewLog {
    static final String KEY = "reviews.jsonl";

    private static final Logger LOG = LoggerFactory.getLogger(ReviewLog.class);
    private static final int BLOCK_BYTES = 1 << 16;
    private static final long CHECKSUM_FACTOR = 1_000_000_007;

    private final ClipStore store;
    private Reviews reviews = new Reviews();
    private long bytesRead;
    private int linesRead;
    private long checksum;
    /** The line that ends at {@code bytesRead}. If it is no longer there, the file was replaced. */
    private byte[] lastLine = new byte[0];

    ReviewLog(ClipStore store) {
        this.store = store;
    }

    /** Returns the reviews, with those that have been added since the last call. */
    synchronized Reviews read() {
        return StoreFiles.at(store, KEY, () -> {
            while (!readNewLines()) {
                reviews = new Reviews();
                checksum = 0;
                bytesRead = 0;
                linesRead = 0;
                lastLine = new byte[0];
            }
            return reviews;
        });
    }

    /** No reviews if the log cannot be read. Writing the pairs then meets the same fault, and reports it. */
    Reviews readIfWhole() {
        try {
            return read();
        } catch (StoreException e) {
            return new Reviews();
        }
    }

    /** Adds reviews to the log of a store in a folder, and returns once they are on the disk. */
    void append(List<StoredReview> added, Instant at) {
        Path file = Path.of(store.uri(KEY));
        String lines = added.stream()
                .map(review -> ReviewJson.write(review, at.truncatedTo(ChronoUnit.MILLIS)))
                .collect(joining());
        StoreFiles.at(store, KEY, () -> {
            try (FileChannel out = FileChannel.open(file, CREATE, APPEND);
                    FileChannel in = FileChannel.open(file)) {
                boolean isNew = in.size() == 0;
                var last = ByteBuffer.allocate(1);
                // End a torn line first, or the next would be lost with it.
                boolean torn = !isNew && in.read(last, in.size() - 1) == 1 && last.get(0) != '\n';
                ByteBuffer bytes = UTF_8.encode(torn ? "\n" + lines : lines);
                while (bytes.hasRemaining()) out.write(bytes);
                out.force(false);
                if (isNew) syncFolder(file.resolveSibling("."));
            }
            return file;
        });
    }

    /** Returns false if the file must be read again from its start. */
    private boolean readNewLines() throws IOException {
        try (InputStream in = store.open(KEY).orElseGet(InputStream::nullInputStream)) {
            in.skipNBytes(bytesRead - lastLine.length);
            if (!Arrays.equals(in.readNBytes(lastLine.length), lastLine)) return false;
            var line = new ByteArrayOutputStream();
            for (byte[] block = in.readNBytes(BLOCK_BYTES); block.length > 0; block = in.readNBytes(BLOCK_BYTES)) {
                int start = 0;
                for (int end = 0; end < block.length; end++) {
                    if (block[end] != '\n') continue;
                    line.write(block, start, end + 1 - start);
                    take(line.toByteArray(), true);
                    line.reset();
                    start = end + 1;
                }
                line.write(block, start, block.length - start);
            }
            take(line.toByteArray(), false);
            return true;
        } catch (EOFException shorter) {
            return false;
        }
    }

    /** A last line without its newline counts only if it is a whole review. */
    private void take(byte[] line, boolean finished) throws IOException {
        String text = new String(line, UTF_8).strip();
        StoredReview review = text.isEmpty() ? null : parse(line, finished);
        if (review != null) {
            checksum = checksum * CHECKSUM_FACTOR + text.hashCode();
            reviews.add(review, checksum);
        }
        if (review == null && !finished) return;
        lastLine = line;
        bytesRead += line.length;
        if (finished) linesRead++;
    }

    private @Nullable StoredReview parse(byte[] line, boolean finished) throws IOException {
        try {
            return ReviewJson.read(line);
        } catch (IOException e) {
            if (ReviewJson.isCutShort(line)) {
                // An unfinished line may be one that another process is still writing.
                if (finished) LOG.warn("Skipping line {} of {}, which is cut short.", linesRead + 1, store.uri(KEY));
                return null;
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
