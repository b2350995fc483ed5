package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.StoreException;
import io.orcaclip.clip.internal.store.Clips;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;

/** Cuts a new window for a pair, from the same recording as its own clip. */
public final class TrimmedClips {
    private TrimmedClips() {}

    /** {@code own} is the sidecar of the pair's clip, whose settings {@code clips} must have. */
    public static StoredReview.Trim cut(StoredPair pair, ClipMetadata own, Window window, Clips clips) {
        ClipRequest request = ClipRequest.feed(own.feed()).from(window.start()).to(window.end());
        String key = clips.key(request); // A window over the limit is refused first.
        if (window.overlap(pair.window()).isEmpty()) {
            throw new IllegalArgumentException("The window " + window + " lies outside the pair's own, " + pair.window()
                    + ". Choose one that overlaps it, or cut a new clip.");
        }
        if (!clips.id(pair.request()).equals(pair.id())) throw otherArchive(own, clips);
        Clip clip = clips.clip(request, share -> {});
        if (folders(clip.metadata()).stream().anyMatch(folders(own)::contains)) {
            return new StoredReview.Trim(clip.metadata().id(), StoredPair.fileName(key));
        }
        // Left in the store, it would be reused when the right archive is given.
        if (!clip.reused()) delete(clip);
        throw otherArchive(own, clips);
    }

    private static void delete(Clip clip) {
        try {
            Files.delete(Path.of(clip.sidecarUri()));
            Files.delete(clip.path());
        } catch (IOException e) {
            throw new StoreException("Delete " + clip + ": it is from another archive.", null, null, clip.uri(), e);
        }
    }

    /** The names of the folders that the playlists are in. A mirror of an archive has the same ones. */
    private static Set<String> folders(ClipMetadata clip) {
        return clip.segments().stream()
                .map(segment -> segment.playlist().toString().replaceFirst(".*/([^/]*)/[^/]*$", "$1"))
                .collect(Collectors.toSet());
    }

    private static IllegalArgumentException otherArchive(ClipMetadata own, Clips clips) {
        return new IllegalArgumentException(
                "The pair's clip was cut from " + own.segments().get(0).playlist() + ", and "
                        + clips.params().archive() + " has other audio. Use the archive that the batch used.");
    }
}
