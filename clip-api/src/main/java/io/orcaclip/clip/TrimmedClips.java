package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.ClipSettings;
import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;

/** Cuts a new window for a pair, with the settings of the pair's own clip and from the same recording. */
final class TrimmedClips {
    private TrimmedClips() {}

    static Clip cut(StoredPair pair, Window window, ClipStore store, Clipper.Builder cutter) {
        Clipper.Builder builder = cutter.copy().store(store).force(false);
        ClipMetadata own = takeSettings(pair, store, builder);
        ClipRequest request = ClipRequest.feed(own.feed()).from(window.start()).to(window.end());
        try (Clipper clipper = builder.build()) {
            clipper.key(request); // A window over the limit is refused first.
            if (window.overlap(pair.window()).isEmpty()) {
                throw new IllegalArgumentException("The window " + window + " lies outside the pair's own, "
                        + pair.window() + ". Choose one that overlaps it, or cut a new clip.");
            }
            if (!clipper.id(pair.request()).equals(pair.id())) throw otherArchive(own, clipper);
            Clip clip = clipper.clip(request);
            if (folders(clip.metadata()).stream().anyMatch(folders(own)::contains)) return clip;
            // Left in the store, it would be reused when the right archive is given.
            if (!clip.reused()) delete(clip);
            throw otherArchive(own, clipper);
        }
    }

    private static void delete(Clip clip) {
        try {
            Files.delete(Path.of(clip.sidecarUri()));
            Files.delete(clip.path());
        } catch (IOException e) {
            throw new StoreException("Delete " + clip + ": it is from another archive.", null, null, clip.uri(), e);
        }
    }

    /** Sets the builder as the pair's sidecar says, and returns that sidecar. */
    private static ClipMetadata takeSettings(StoredPair pair, ClipStore store, Clipper.Builder builder) {
        ClipSettings own = ClipSettings.of(pair, store);
        builder.sampleRate(own.clip().sampleRate())
                .channel(own.channel())
                .format(own.format())
                .clockOffset(own.clockOffset());
        if (!own.clip().gaps().isEmpty()) builder.onGap(GapPolicy.SILENCE);
        return own.clip();
    }

    /** The names of the folders that the playlists are in. A mirror of an archive has the same ones. */
    private static Set<String> folders(ClipMetadata clip) {
        return clip.segments().stream()
                .map(segment -> segment.playlist().toString().replaceFirst(".*/([^/]*)/[^/]*$", "$1"))
                .collect(Collectors.toSet());
    }

    private static IllegalArgumentException otherArchive(ClipMetadata own, Clipper clipper) {
        return new IllegalArgumentException(
                "The pair's clip was cut from " + own.segments().get(0).playlist() + ", and " + clipper.archive()
                        + " has other audio. Use the archive that the batch used.");
    }
}
