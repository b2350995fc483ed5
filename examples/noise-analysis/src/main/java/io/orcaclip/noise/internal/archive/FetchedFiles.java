package io.orcaclip.noise.internal.archive;

import io.orcaclip.cli.Background;
import io.orcaclip.noise.store.NoiseSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;

/** Some of an archive's files, where DuckDB can read them. Closing deletes those that are copies. */
public final class FetchedFiles implements Closeable {
    private static final int DOWNLOADS = 8;

    private final ScratchFolder scratch = new ScratchFolder();
    private final List<ParquetFile> files = new ArrayList<>();

    /** Fetches the files, several at a time if they are remote, and verifies their checksums. */
    public FetchedFiles(NoiseSource source, List<String> keys) throws IOException {
        try {
            if (source.isLocal()) {
                for (String key : keys) {
                    Path file = source.fetch(key, Path.of(""));
                    Path readable = DuckDb.canName(file) ? file : Files.copy(file, scratch.newFile());
                    files.add(new ParquetFile(key, source.locate(key), readable));
                }
            } else {
                var copies = new ConcurrentHashMap<String, ParquetFile>();
                Background.forEach("orcaclip-download", DOWNLOADS, keys, key -> {
                    Path copy = source.fetch(key, scratch.newFile());
                    copies.put(key, new ParquetFile(key, source.locate(key), copy));
                });
                keys.stream().map(copies::get).forEach(files::add);
            }
            for (ParquetFile file : files) {
                file.verify();
            }
        } catch (IOException | RuntimeException e) {
            scratch.close();
            throw e;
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
