package io.orcaclip.noise.internal.archive;

import io.orcaclip.hls.Bucket;
import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.Limits;
import io.orcaclip.noise.store.NoiseSource;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** An archive behind HTTP with S3's listing. Files are fetched whole, by the JDK's client. */
public final class PublicBucket implements NoiseSource {
    private static final int MOST_BYTES = 1 << 30;

    private final String root;
    private final Bucket bucket;

    public PublicBucket(URI root) {
        this.root = root.toString().endsWith("/") ? root.toString() : root + "/";
        this.bucket = Bucket.at(root, Limits.defaults());
    }

    @Override
    public String locate(String key) {
        return root + key;
    }

    @Override
    public List<String> folders(String folder) throws IOException {
        return ask(() -> bucket.folders(folder));
    }

    @Override
    public List<String> files(String folder) throws IOException {
        return ask(() -> bucket.files(folder));
    }

    @Override
    public Path fetch(String key, Path spare) throws IOException {
        byte[] content = ask(() -> bucket.read(key, MOST_BYTES))
                .orElseThrow(() -> new IOException(locate(key) + " was listed, but is not there; try again"));
        return Files.write(spare, content);
    }

    private static <T> T ask(Supplier<T> request) throws IOException {
        try {
            return request.get();
        } catch (HlsException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
