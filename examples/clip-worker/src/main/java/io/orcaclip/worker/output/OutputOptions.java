package io.orcaclip.worker.output;

import io.orcaclip.cli.Locations;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.worker.s3.S3Store;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where clips go and in what form. */
public final class OutputOptions {
    @Option(
            names = "--out",
            paramLabel = "WHERE",
            description = "A folder, local (the folder out; default), s3://bucket/prefix,"
                    + " or s3 (the URI in ORCACLIP_S3_URI).")
    private String out = "local";

    @Option(
            names = "--gaps",
            paramLabel = "POLICY",
            description =
                    "Where audio is missing: fail (default), or silence, which fills in zeros and lists the gaps.")
    private GapPolicy gaps = GapPolicy.FAIL;

    @Option(names = "--format", paramLabel = "FORMAT", description = "The samples: s16 (default), s24 or f32.")
    private SampleFormat format = SampleFormat.S16;

    @Option(names = "--force", description = "Cut again, even if an intact clip is there.")
    private boolean force;

    @Option(names = "--max-clip-hours", paramLabel = "HOURS", description = "The longest clip to cut. Default: 24.")
    private @Nullable Double maxClipHours;

    private @Nullable ClipStore store;

    /** Sets these options on a builder, and returns it. */
    public Clipper.Builder applyTo(Clipper.Builder builder) {
        if (maxClipHours != null) {
            if (!(maxClipHours > 0 && Double.isFinite(maxClipHours))) {
                throw new IllegalArgumentException("--max-clip-hours must be a number above 0, not " + maxClipHours);
            }
            builder.maxClipDuration(Duration.ofMillis(Math.round(maxClipHours * 3_600_000)));
        }
        return builder.store(store()).onGap(gaps).format(format).force(force);
    }

    /** The store that {@code --out} names. Every call gives the same one. */
    public ClipStore store() {
        if (store == null) {
            store = open();
        }
        return store;
    }

    private ClipStore open() {
        String where = out.equals("s3") ? System.getenv("ORCACLIP_S3_URI") : out;
        if (where == null || (out.equals("s3") && !isS3(where))) {
            throw new IllegalArgumentException("--out s3 needs ORCACLIP_S3_URI set to s3://bucket/prefix"
                    + (where == null ? "" : ", not '" + where + "'") + "; or give that URI to --out");
        }
        if (isS3(where)) {
            return S3Store.at(where);
        }
        if (Locations.isUrl(out)) {
            throw new IllegalArgumentException("--out " + out + " is neither a folder nor s3://bucket/prefix");
        }
        return ClipStore.directory(out.equals("local") ? Path.of("out") : Locations.path(out));
    }

    private static boolean isS3(String where) {
        return where.regionMatches(true, 0, "s3:/", 0, 4);
    }
}
