package io.orcaclip.clip.internal.store;

import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Setting;
import io.orcaclip.hls.Archive;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether an intact clip may stand for an archive's audio, and warns once of each doubt. Thread-safe. */
public final class Provenance {
    private static final Logger LOG = LoggerFactory.getLogger("io.orcaclip.clip.Clipper");

    private final Archive archive;
    private final AtomicBoolean warnedOfSource = new AtomicBoolean();
    private final AtomicBoolean warnedOfAge = new AtomicBoolean();

    public Provenance(Archive archive) {
        this.archive = archive;
    }

    public boolean accepts(ClipRequest request, ClipMetadata stored) {
        boolean accepted = acceptsSource(request, stored);
        boolean predatesTimestampChecks = !stored.toJson().contains("\"timestamps_confirmed\"");
        if (accepted && predatesTimestampChecks && !warnedOfAge.getAndSet(true)) {
            LOG.warn(
                    "{}: reusing this clip, and any other whose sidecar has no timestamps_confirmed. Their times were not checked"
                            + " against the audio's timestamps, so they may be wrong if their folder lost capture or has a repaired"
                            + " playlist, as Orcasound Lab's can. To cut them again, use " + Setting.FORCE.javaName()
                            + ".",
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
                    "{}: reusing a clip that was cut from {}, outside {}. If that is other audio, use "
                            + Setting.FORCE.javaName() + " or another " + Setting.STORE.javaName() + ".",
                    request,
                    elsewhere.get(),
                    archive);
        }
        return true;
    }
}
