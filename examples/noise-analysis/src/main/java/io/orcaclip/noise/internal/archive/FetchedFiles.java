package io.orcaclip.noise.internal.archive;

import io.orcaclip.cli.Background;
import io.orcaclip.noise.store.NoiseSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Some of an archive's files, where DuckDB can read them. Closing deletes those that are copies. */
public final class FetchedFiles implements Closeable {
    private static final int DOWNLOADS = 8;

    private final ScratchFolder scratch = new ScratchFolder();
    private final List<ParquetFile> files = new ArrayList<>();

    private FetchedFiles() {}

    /** Fetches the files, several at a time if they are remote, and verifies their checksums. */
    public static FetchedFiles from(NoiseSource source, List<String> keys) throws IOException {
        var fetched = new FetchedFiles();
        try {
            if (source.isLocal()) {
                for (String key : keys) {
                    Path file = source.fetch(key, Path.of(""));
                    Path readable = DuckDb.canName(file) ? file : Files.copy(file, fetched.scratch.newFile());
                    fetched.files.add(new ParquetFile(key, source.locate(key), readable));
                }
            } else {
                fetched.download(source, keys);
            }
            for (ParquetFile file : fetched.files) {
                file.verify();
            }
            return fetched;
        } catch (IOException | RuntimeException e) {
            fetched.close();
            throw e;
        }
    }

    private void download(NoiseSource source, List<String> keys) throws IOException {
        ExecutorService pool = Background.pool("orcaclip-download", DOWNLOADS);
        try {
            var downloads = new ArrayList<Future<ParquetFile>>();
            for (String key : keys) {
                Path spare = scratch.newFile();
                downloads.add(pool.submit(() -> new ParquetFile(key, source.locate(key), source.fetch(key, spare))));
            }
            // All must end before a failure is thrown, or one could write into the folder while it is deleted.
            pool.shutdown();
            pool.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
            for (Future<ParquetFile> download : downloads) {
                files.add(Background.await(download));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns the files in the order of their keys. */
    public List<ParquetFile> files() {
        return files;
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }
}
