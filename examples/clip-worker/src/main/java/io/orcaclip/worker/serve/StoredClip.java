package io.orcaclip.worker.serve;

import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A clip of the folder that a request names by its URL. */
record StoredClip(Path wav, Path sidecar, ClipMetadata metadata) {
    private static final String PREFIX = "/clips/";

    static StoredClip at(String url, ServedFolder clips) throws IOException {
        Optional<String> name = Optional.of(url)
                .filter(it -> it.startsWith(PREFIX) && it.endsWith(".wav"))
                .map(it -> it.substring(PREFIX.length()));
        var absent = new Refusal(404, "not_found", "there is no clip " + url + "; /api/clips lists them");
        Path wav = name.flatMap(clips::find).orElseThrow(() -> absent);
        Path sidecar = name.flatMap(it -> clips.find(it.replaceFirst("\\.wav$", ".meta.json")))
                .orElseThrow(() -> absent);
        return new StoredClip(wav, sidecar, ClipMetadata.parse(Files.readString(sidecar)));
    }

    /** Cuts a window, unless the clipper's archive proves to hold other audio than this clip's. */
    Clip cutAlike(Clipper clipper, ClipRequest request) {
        Clip clip = clipper.clip(request);
        boolean overlaps = request.feed().equals(metadata.feed())
                && request.window().overlap(metadata.window()).isPresent();
        if (!overlaps || !Collections.disjoint(folders(metadata), folders(clip.metadata()))) return clip;
        if (!clip.reused()) delete(Path.of(clip.sidecarUri()), clip.path());
        throw Refusal.badRequest(
                "this clip was cut from " + metadata.segments().get(0).playlist() + ", and " + clipper.archive()
                        + " has other audio; give serve the --archive that the batch used");
    }

    /** The sidecar marks a clip as complete, so it goes first. */
    static void delete(Path sidecar, Path wav) {
        try {
            Files.deleteIfExists(sidecar);
            Files.deleteIfExists(wav);
        } catch (IOException e) {
            throw new Refusal(500, "store", "cannot delete " + wav + "; check the folder's permissions");
        }
    }

    /** A mirror of an archive has the same folders. */
    private static List<String> folders(ClipMetadata clip) {
        return clip.segments().stream()
                .map(segment -> segment.playlist().toString().replaceFirst(".*/([^/]*)/[^/]*$", "$1"))
                .toList();
    }
}
