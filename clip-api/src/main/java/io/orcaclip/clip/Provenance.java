package io.orcaclip.clip;

import io.orcaclip.hls.Archive;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether a stored clip may stand for an archive's audio. Its id does not say where it came from. Thread-safe. */
final class Provenance {
    private static final Logger LOG = LoggerFactory.getLogger(Clipper.class);

    private final Archive archive;
    private final AtomicBoolean warned = new AtomicBoolean();

    Provenance(Archive archive) {
        this.archive = archive;
    }

    /**
     * Another address is most often a mirror, or the same folder moved, and gets one warning. But nothing else passes
     * for Orcasound's bucket: the sample archive has the same feed and times.
     */
    boolean accepts(ClipRequest request, ClipMetadata stored) {
        Optional<URI> elsewhere = stored.segments().stream()
                .map(ClipMetadata.Source::playlist)
                .filter(playlist -> !archive.isPlaylist()
                        && archive.uri().relativize(playlist).isAbsolute())
                .findFirst();
        if (elsewhere.isEmpty()) {
            return true;
        }
        if (archive.uri().equals(Archive.orcasound().uri())) {
            LOG.info("{}: cutting again, since the stored clip is from {}", request, elsewhere.get());
            return false;
        }
        if (!warned.getAndSet(true)) {
            LOG.warn(
                    "{}: reusing a clip that was cut from {}, outside {}. If that is other audio, use --force or"
                            + " another --out.",
                    request,
                    elsewhere.get(),
                    archive);
        }
        return true;
    }
}
