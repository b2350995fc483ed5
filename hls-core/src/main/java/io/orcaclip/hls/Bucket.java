package io.orcaclip.hls;

import io.orcaclip.hls.internal.SizeLimit;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.Uris;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.Listing;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/**
 * Other files that are published as the audio is, such as a noise archive: in a folder, or behind HTTP with S3 listing.
 * Reads have an archive's time-outs and retries, and fail with {@link HlsException}. Thread-safe; nothing is cached.
 */
public final class Bucket {
    private final URI root;
    private final Fetcher fetcher;
    private final Listing listing;

    private Bucket(URI root, Limits limits) {
        Archive archive = Archive.at(root);
        this.root = archive.uri();
        this.fetcher = new Fetcher(archive, limits, TimeSource.SYSTEM);
        this.listing = Listing.of(this.root);
    }

    /** Returns the files below a root that {@link Archive#at(URI)} would take. Nothing is read yet. */
    public static Bucket at(URI root, Limits limits) {
        return new Bucket(Uris.folder(root), limits);
    }

    /** Returns the sorted names of the folders directly inside one, such as {@code psd/}; none if it is absent. */
    public List<String> folders(String folder) {
        return listing.folders(fetcher, prefix(folder), "", name -> false).names().stream()
                .sorted()
                .toList();
    }

    /** Returns the sorted names of the files directly inside a folder; none if it is absent. */
    public List<String> files(String folder) {
        return listing.files(fetcher, prefix(folder)).keySet().stream().sorted().toList();
    }

    /** Returns a file's bytes, or nothing if it is absent. A file over {@code mostBytes} is refused. */
    public Optional<byte[]> read(String key, int mostBytes) {
        var limit = new SizeLimit(mostBytes, "file", "Download it, and read the copy.", null);
        return fetcher.read(new Resource(Uris.child(root, checked(key)), Optional.empty()), limit)
                .map(Fetcher.Body::bytes);
    }

    private static String prefix(String folder) {
        return checked(folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/");
    }

    private static String checked(String key) {
        if (key.startsWith("/") || key.contains("\\") || ("/" + key + "/").contains("/../")) {
            throw new IllegalArgumentException(
                    "'" + key + "' is not inside the bucket. Use a relative path without '..'.");
        }
        return key;
    }
}
