package io.orcaclip.cli;

import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where the audio is and how it is dated, for commands that decode nothing. */
public sealed class ArchiveOptions permits SourceOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--archive",
            paramLabel = "DIR|URL",
            description = "A folder or bucket laid out like Orcasound's. Default: Orcasound's own.")
    private @Nullable String archive;

    @Option(names = "--playlist", paramLabel = "FILE|URL", description = "One HLS playlist, in place of an archive.")
    private @Nullable String playlist;

    @Option(
            names = "--playlist-start",
            paramLabel = "TIME",
            description = "When the playlist's first segment begins, if it has no dates.")
    private @Nullable String playlistStart;

    @Option(
            names = "--header",
            paramLabel = "'NAME: VALUE'",
            description = "A header to send to the archive's own host, such as a mirror's key. May be repeated.")
    private List<String> headers = new ArrayList<>();

    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "Keep downloads in this folder, to cut them again without a request, also offline."
                    + " Default: the folder in ORCACLIP_CACHE, or none.")
    private @Nullable String cache;

    @Option(
            names = "--cache-gb",
            paramLabel = "GB",
            description = "The cache's size, beyond which what was used longest ago is dropped. Default: 20.")
    private @Nullable Double cacheGb;

    @Option(
            names = "--clock-offset",
            paramLabel = "SECONDS",
            converter = Converters.SignedSeconds.class,
            description = "How long after a folder's epoch undated audio starts. Default: 2."
                    + " 0 is the clock of Orcasound's web player.")
    private @Nullable Duration clockOffset;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long a server may send nothing. Default: 15.")
    private @Nullable Duration timeout;

    @Option(
            names = "--max-outage",
            paramLabel = "SECONDS",
            description =
                    "How long to wait for a server that has answered, and is then overloaded or out of reach. Default: 300.")
    private @Nullable Duration maxOutage;

    @Option(names = "--max-playlist-mb", paramLabel = "MB", description = "The largest playlist to read. Default: 32.")
    private @Nullable Integer maxPlaylistMb;

    @Option(names = "--max-segment-mb", paramLabel = "MB", description = "The largest segment to read. Default: 64.")
    private @Nullable Integer maxSegmentMb;

    /** A new builder with these options set. Throws {@link IllegalArgumentException} if they make no sense. */
    public Clipper.Builder builder() {
        Clipper.Builder builder = Clipper.builder().archive(archive()).limits(limits());
        addCache(builder);
        return clockOffset == null ? builder : builder.clockOffset(clockOffset);
    }

    /** For a command whose user waits for each answer: an outage is reported at once, unless the option says otherwise. */
    public void failFastByDefault() {
        maxOutage = maxOutage == null ? Duration.ZERO : maxOutage;
    }

    /** An empty --cache turns off the cache that the environment names. */
    private void addCache(Clipper.Builder builder) {
        String location = cache != null ? cache : System.getenv().getOrDefault("ORCACLIP_CACHE", "");
        if (location.isEmpty()) {
            if (cacheGb != null && cache == null) {
                throw new IllegalArgumentException("--cache-gb needs --cache DIR, or a folder in ORCACLIP_CACHE");
            }
            return;
        }
        if (Locations.isUrl(location) || Files.isRegularFile(Locations.path(location))) {
            throw new IllegalArgumentException(
                    (cache != null ? "--cache " : "ORCACLIP_CACHE=") + location + " must be a folder on this computer");
        }
        if (cacheGb != null && (!Double.isFinite(cacheGb) || cacheGb <= 0)) {
            throw new IllegalArgumentException("--cache-gb must be above 0, not " + cacheGb);
        }
        long bytes = cacheGb == null ? Clipper.Builder.DEFAULT_CACHE_BYTES : (long) Math.ceil(cacheGb * (1L << 30));
        builder.cache(Locations.path(location), bytes);
    }

    public Archive archive() {
        Archive source = location();
        for (String header : headers) {
            int colon = header.indexOf(':');
            if (colon < 0) {
                // The text is not repeated, since it may be a secret.
                throw new IllegalArgumentException(
                        "--header needs a name, a colon and a value, in quotes: 'NAME: VALUE'");
            }
            source = source.withHeader(header.substring(0, colon).strip(), header.substring(colon + 1));
        }
        return source;
    }

    private Archive location() {
        if (playlist != null) {
            return playlist(playlist);
        }
        if (playlistStart != null) {
            throw new IllegalArgumentException("--playlist-start needs --playlist; to begin a clip, use --start");
        }
        if (archive == null) {
            return Archive.orcasound();
        }
        if (Locations.isUrl(archive)) {
            return Archive.at(Locations.uri(archive));
        }
        Path folder = Locations.path(archive);
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException("--archive " + archive
                    + (Files.exists(folder)
                            ? " is a file; give the archive's folder, or use --playlist for one playlist"
                            : ": no such folder (a URL starts with https://)"));
        }
        return Archive.at(folder);
    }

    private Archive playlist(String location) {
        if (archive != null) {
            throw new IllegalArgumentException("give --archive or --playlist, not both");
        }
        if (!Locations.isUrl(location) && !Files.isRegularFile(Locations.path(location))) {
            throw new IllegalArgumentException("--playlist " + location + ": no such file");
        }
        URI uri = Locations.uri(location);
        return playlistStart == null
                ? Archive.playlist(uri)
                : Archive.playlist(uri, Given.time(command, "--playlist-start", playlistStart));
    }

    private Limits limits() {
        Limits limits = Limits.defaults();
        if (timeout != null) {
            limits = limits.withTimeout(timeout);
        }
        if (maxOutage != null) {
            limits = limits.withMaxOutage(maxOutage);
        }
        if (maxPlaylistMb != null) {
            limits = limits.withPlaylistBytes(bytes("--max-playlist-mb", maxPlaylistMb));
        }
        if (maxSegmentMb != null) {
            limits = limits.withSegmentBytes(bytes("--max-segment-mb", maxSegmentMb));
        }
        return limits;
    }

    /** A playlist or segment is held in one array, so the library allows no more than 2,000 MB. */
    private static int bytes(String option, int megabytes) {
        if (megabytes < 1 || megabytes > 2000) {
            throw new IllegalArgumentException(option + " must be from 1 to 2000, not " + megabytes);
        }
        return megabytes << 20;
    }
}
