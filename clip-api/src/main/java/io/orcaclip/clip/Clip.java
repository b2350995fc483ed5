package io.orcaclip.clip;

import io.orcaclip.clip.internal.Failures;
import io.orcaclip.clip.internal.store.ClipParams;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Base64;

/** A stored WAV file and its metadata. Immutable, and usable after its clipper is closed. */
public final class Clip {
    private static final int LARGEST_EMBEDDED_BYTES = 64 << 20;

    private final ClipStore store;
    private final String key;
    private final ClipMetadata metadata;
    private final boolean reused;

    /** Describes a clip that a store holds under a key. Nothing is read or checked. */
    public Clip(ClipStore store, String key, ClipMetadata metadata, boolean reused) {
        this.store = store;
        this.key = key;
        this.metadata = metadata;
        this.reused = reused;
    }

    /** Returns what the sidecar says. */
    public ClipMetadata metadata() {
        return metadata;
    }

    /** Returns the WAV's path inside its store, such as {@code clips/<feed>/2025/09/12/<name>.wav}. */
    public String key() {
        return key;
    }

    /** Returns the WAV's address. */
    public URI uri() {
        return store.uri(key);
    }

    /** Returns the sidecar's address. */
    public URI sidecarUri() {
        return store.uri(ClipParams.sidecarKey(key));
    }

    /**
     * Returns the WAV file.
     *
     * @throws IllegalStateException if the store is not a folder
     */
    public Path path() {
        if (!"file".equals(uri().getScheme())) {
            throw new IllegalStateException(uri() + " is not a local file. Use open() or uri().");
        }
        return Path.of(uri());
    }

    /** Opens the WAV in any store. The stream supports marks, as {@code AudioSystem} needs. The caller closes it. */
    public InputStream open() throws IOException {
        return new BufferedInputStream(store.open(key).orElseThrow(() -> new NoSuchFileException(uri().toString())));
    }

    /** Returns whether the store already had the clip, so that nothing was cut. */
    public boolean reused() {
        return reused;
    }

    /**
     * Returns an HTML player with the audio inside it, for a notebook's {@code display(html, "text/html")}.
     *
     * @throws LimitException for a WAV over 64 MB, which is 11 minutes at the defaults
     * @throws StoreException if the WAV cannot be read
     */
    public String toHtml() {
        try (InputStream in = open()) {
            byte[] wav = in.readNBytes(LARGEST_EMBEDDED_BYTES + 1);
            if (wav.length > LARGEST_EMBEDDED_BYTES) {
                throw new LimitException(
                        uri()
                                + " is over the 64 MB that a page can embed. Cut a shorter clip, or lower the sample rate.",
                        null,
                        null,
                        uri(),
                        null);
            }
            // A slug and two instants hold nothing that HTML would read as markup.
            return "<figure><audio controls src=\"data:audio/wav;base64,"
                    + Base64.getEncoder().encodeToString(wav) + "\"></audio><figcaption>" + metadata.feed() + ", "
                    + metadata.window() + "</figcaption></figure>";
        } catch (IOException e) {
            throw new StoreException(
                    "Cannot read " + uri() + ": " + Failures.reason(e) + ". Cut the clip again.", null, null, uri(), e);
        }
    }

    @Override
    public String toString() {
        return uri().toString();
    }
}
