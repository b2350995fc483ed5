package io.orcaclip.worker.output;

import io.orcaclip.cli.ClipOptions;
import io.orcaclip.cli.Locations;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.worker.s3.S3Store;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where clips go and in what form. */
public final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--out",
            paramLabel = "WHERE",
            description = "A folder, local (the folder out; default), s3://bucket/prefix,"
                    + " or s3 (the URI in ORCACLIP_S3_URI).")
    private String out = "local";

    @Mixin
    private ClipOptions clips;

    private @Nullable ClipStore store;

    /** Sets these options on a builder, and returns it. */
    public Clipper.Builder applyTo(Clipper.Builder builder) {
        return clips.applyTo(builder).store(store());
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
        if (out.equals("-") || out.toLowerCase(Locale.ROOT).endsWith(".wav")) {
            command.commandLine()
                    .getErr()
                    .println("warning: --out names a folder, so the clips go into a folder called '" + out
                            + "'. To write just one WAV, use 'orcaclip clip --file " + out + "'.");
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
