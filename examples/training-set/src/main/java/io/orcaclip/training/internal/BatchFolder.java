package io.orcaclip.training.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Setting;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Timeline;
import io.orcaclip.training.internal.plan.Source;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The pairs of a folder that a batch wrote, and what their sidecars say about where the audio came from. The texts were
 * written for that audio, so an export must not cut from another archive, or on another clock, by default.
 *
 * @param archives the roots of archives
 * @param playlists lone playlists
 */
public record BatchFolder(
        Path folder, Source source, Set<URI> archives, Set<URI> playlists, Set<Duration> clockOffsets) {
    private static final Logger LOG = LoggerFactory.getLogger(BatchFolder.class);

    public static BatchFolder read(Path given) throws IOException {
        Path whole = given.toAbsolutePath().normalize();
        Path folder =
                whole.endsWith("clips") && !Files.exists(whole.resolve("clips")) ? whole.resolveSibling("") : given;
        List<Pair> pairs = Files.isDirectory(folder.resolve("clips"))
                ? PairFolder.at(folder).pairs()
                : List.of();
        if (pairs.isEmpty()) {
            throw new IllegalArgumentException(
                    given + " holds no pairs. Give a manifest, or the folder to which a batch wrote clips with texts.");
        }
        var source = new Source(
                pairs.stream()
                        .map(pair -> new Source.Entry(pair.row(), pair.verdict(), pair.isCorrected()))
                        .toList(),
                true);
        var read = new BatchFolder(given, source, new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        var json = new ObjectMapper();
        for (Path wav : pairs.stream().map(Pair::path).distinct().toList()) {
            Path sidecar = Path.of(wav.toString().replaceFirst("\\.wav$", ".meta.json"));
            try {
                read.add(json.readTree(sidecar.toFile()));
            } catch (IOException | IllegalArgumentException e) {
                LOG.debug("{} does not say where its clip came from: {}", sidecar, e.getMessage());
            }
        }
        return read;
    }

    /** Gives a builder that has the default archive or clock offset those of the clips. */
    public void matchArchive(Clipper.Builder builder) {
        try (Clipper given = builder.build()) {
            if (given.archive().uri().equals(Archive.orcasound().uri())) {
                adoptArchive(builder);
            } else if (!archives.isEmpty() && !archives.contains(given.archive().uri())) {
                LOG.warn(
                        "The clips in {} were cut from {}, and the export reads {}. Both must hold the same audio.",
                        folder,
                        archives.iterator().next(),
                        given.archive().uri());
            }
            if (clockOffsets.size() > 1) {
                throw new IllegalArgumentException("The clips in " + folder + " were cut with different clock offsets,"
                        + " so one export cannot match them all. Export each of their manifests instead.");
            }
            for (Duration offset : clockOffsets) {
                if (given.clockOffset().equals(Timeline.DEFAULT_CLOCK_OFFSET)) {
                    builder.clockOffset(offset);
                } else if (!given.clockOffset().equals(offset)) {
                    throw new IllegalArgumentException(
                            "The clips in " + folder + " were cut with a clock offset of " + offset.toMillis() / 1000.0
                                    + " s. Leave out " + Setting.CLOCK_OFFSET.javaName() + " to use that.");
                }
            }
        }
    }

    private void adoptArchive(Clipper.Builder builder) {
        if (!playlists.isEmpty()) {
            throw new IllegalArgumentException("The clips in " + folder + " were cut from the playlist "
                    + playlists.iterator().next() + ". Give it with " + Setting.PLAYLIST.javaName()
                    + ", as for the batch.");
        }
        if (archives.size() > 1) {
            throw new IllegalArgumentException("The clips in " + folder + " were cut from several archives: " + archives
                    + ". Name the one that has them all with " + Setting.ARCHIVE.javaName() + ".");
        }
        for (URI archive : archives) {
            if (!archive.equals(Archive.orcasound().uri())) builder.archive(Archive.at(archive));
        }
    }

    private void add(JsonNode sidecar) {
        JsonNode params = sidecar.path("params");
        if (params.has("playlist")) {
            playlists.add(URI.create(params.path("playlist").asText()));
        } else if (sidecar.has("m3u8_url")) {
            // The playlist is <root>/<node>/hls/<epoch>/live.m3u8.
            archives.add(URI.create(sidecar.path("m3u8_url").asText().replaceFirst("[^/]+/hls/\\d+/[^/]+$", "")));
        }
        if (params.has("clock_offset_s")) {
            clockOffsets.add(
                    Duration.ofNanos(Math.round(params.path("clock_offset_s").asDouble() * 1e9)));
        }
    }
}
