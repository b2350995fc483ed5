package io.orcaclip.clip;

import io.orcaclip.hls.Archive;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether an intact clip may stand for an archive's audio, and warns once of each doubt. Thread-safe. */
final class Provenance {
    private static final Logger LOG = LoggerFactory.getLogger(Clipper.class);

    private final Archive archive;
    private final AtomicBoolean warnedOfSource = new AtomicBoolean();
    private final AtomicBoolean warnedOfAge = new AtomicBoolean();

    Provenance(Archive archive) {
        this.archive = archive;
    }

    boolean accepts(ClipRequest request, ClipMetadata stored) {
        boolean accepted = acceptsSource(request, stored);
        if (accepted && stored.predatesTimestampChecks() && !warnedOfAge.getAndSet(true)) {
            LOG.warn(
                    "{}: reusing this clip, and any other whose sidecar has no timestamps_confirmed. Their times were not checked"
                            + " against the audio's timestamps, so they may be wrong if their folder lost capture or has a repaired"
                            + " playlist, as Orcasound Lab's can. To cut them again, use Clipper.Builder.force.",
                    request);
        }
        return accepted;
    }

    /**
     * A clip's id does not say which archive it came from. Another address is most often a mirror or a moved folder,
     * and gets one warning. But nothing else passes for Orcasound's bucket: the sample archive has the same feed and times.
     */
    private boolean acceptsSource(ClipRequest request, ClipMetadata stored) {
        Optional<URI> elsewhere = stored.segments().stream()
                .map(ClipMetadata.Source::playlist)
                .filter(playlist -> !archive.isPlaylist()
                        && archive.uri().relativize(playlist).isAbsolute())
                .findFirst();
        if (elsewhere.isPresent() && archive.uri().equals(Archive.orcasound().uri())) {
            LOG.info("{}: cutting again, since the stored clip is from {}", request, elsewhere.get());
            return false;
        }
        if (elsewhere.isPresent() && !warnedOfSource.getAndSet(true)) {
            LOG.warn(
                    "{}: reusing a clip that was cut from {}, outside {}. If that is other audio, use Clipper.Builder.force or another Clipper.Builder.store.",
                    request,
                    elsewhere.get(),
                    archive);
        }
        return true;
    }
}
