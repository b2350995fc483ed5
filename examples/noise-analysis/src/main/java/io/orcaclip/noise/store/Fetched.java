package io.orcaclip.noise.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Some of an archive's files, where DuckDB can read them. Closing deletes those that are copies. */
public final class Fetched implements Closeable {
    private static final int DOWNLOADS = 8;

    private final Scratch scratch = new Scratch();
    private final List<ParquetFile> files = new ArrayList<>();

    private Fetched() {}

    /** Fetches the files, several at a time if they are remote, and verifies their checksums. */
    public static Fetched from(NoiseSource source, List<String> keys) throws IOException {
        var fetched = new Fetched();
        try {
            if (source.isLocal()) {
                for (String key : keys) {
                    Path file = source.fetch(key, Path.of(""));
                    Path readable = Duck.canName(file) ? file : Files.copy(file, fetched.scratch.newFile());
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
        var tasks = new ArrayList<Callable<ParquetFile>>();
        for (String key : keys) {
            Path spare = scratch.newFile();
            tasks.add(() -> new ParquetFile(key, source.locate(key), source.fetch(key, spare)));
        }
        ExecutorService pool = Executors.newFixedThreadPool(DOWNLOADS);
        try {
            for (Future<ParquetFile> file : pool.invokeAll(tasks)) {
                files.add(file.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException io ? io : new IOException(e.getMessage(), e.getCause());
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
