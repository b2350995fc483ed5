package io.orcaclip.spark;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.noise.store.NoiseStore;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A noise archive on any Hadoop file system. It cannot lock, and need not: no two tasks of a job share an hour. */
final class HadoopStore implements NoiseStore {
    private static final String DRAFTS = "_temporary";

    private final FileSystem fs;
    private final Path root;
    private final Path drafts;

    /** Takes the name of the job, so that jobs on different days or feeds of one root keep their drafts apart. */
    HadoopStore(String root, Configuration configuration, String job) throws IOException {
        FileSystem named = new Path(root).getFileSystem(configuration);
        // The checksummed local file system would leave .crc files, which go stale when 'noise psd' replaces a file.
        this.fs = named instanceof LocalFileSystem local ? local.getRaw() : named;
        this.root = fs.makeQualified(new Path(root));
        this.drafts = path(DRAFTS + "-" + job);
    }

    @Override
    public String locate(String key) {
        return path(key).toString();
    }

    @Override
    public List<String> folders(String folder) throws IOException {
        return list(folder, true);
    }

    @Override
    public List<String> files(String folder) throws IOException {
        return list(folder, false);
    }

    private List<String> list(String folder, boolean folders) throws IOException {
        try {
            return Arrays.stream(fs.listStatus(path(folder)))
                    .filter(entry -> entry.isDirectory() == folders)
                    .map(entry -> entry.getPath().getName())
                    .toList();
        } catch (FileNotFoundException absent) {
            return List.of();
        }
    }

    @Override
    public java.nio.file.Path fetch(String key, java.nio.file.Path spare) throws IOException {
        try (var in = fs.open(path(key))) {
            Files.copy(in, spare);
        }
        return spare;
    }

    @Override
    public OptionalLong size(String key) throws IOException {
        try {
            return OptionalLong.of(fs.getFileStatus(path(key)).getLen());
        } catch (FileNotFoundException absent) {
            return OptionalLong.empty();
        }
    }

    @Override
    public void put(String key, java.nio.file.Path file) throws IOException {
        put(key, out -> Files.copy(file, out));
    }

    URI uri(String key) {
        return path(key).toUri();
    }

    Optional<InputStream> open(String key) throws IOException {
        // An object store may open what is not there, and fail only when it is read.
        return size(key).isPresent() ? Optional.of(fs.open(path(key))) : Optional.empty();
    }

    void put(String key, ClipStore.Content content) throws IOException {
        Path target = path(key);
        if (fs.hasPathCapability(target, CommonPathCapabilities.ABORTABLE_STREAM)) {
            upload(content, target);
            return;
        }
        Path draft = new Path(drafts, UUID.randomUUID() + ".tmp");
        try (FSDataOutputStream out = fs.create(draft, false)) {
            content.writeTo(out);
        }
        fs.mkdirs(target.getParent());
        if (!rename(draft, target)) {
            replace(draft, target);
        }
    }

    /** In an object store, an upload appears whole when it is closed, whereas a rename is a copy. */
    private void upload(ClipStore.Content content, Path target) throws IOException {
        FSDataOutputStream out = fs.create(target, true);
        try {
            content.writeTo(out);
        } catch (IOException | RuntimeException e) {
            out.abort();
            throw e;
        }
        out.close();
    }

    private boolean rename(Path draft, Path target) throws IOException {
        try {
            return fs.rename(draft, target);
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
    }

    /** HDFS renames over a file only through FileContext. Where that is not to be had, the old file has to go first. */
    private void replace(Path draft, Path target) throws IOException {
        try {
            FileContext.getFileContext(fs.getUri(), fs.getConf()).rename(draft, target, Options.Rename.OVERWRITE);
        } catch (UnsupportedFileSystemException e) {
            if (!fs.exists(draft) || !fs.delete(target, false) || !fs.rename(draft, target)) {
                throw new IOException("could not rename " + draft + " to " + target, e);
            }
        }
    }

    @Override
    public Closeable lock(String key) {
        return () -> {};
    }

    /** Deletes what the job's failed attempts left. */
    void removeDrafts() throws IOException {
        fs.delete(drafts, true);
    }

    private Path path(String key) {
        return key.isEmpty() ? root : new Path(root, key);
    }
}
