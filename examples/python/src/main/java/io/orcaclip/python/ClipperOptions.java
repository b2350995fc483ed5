package io.orcaclip.python;

import io.orcaclip.cli.ClipOptions;
import io.orcaclip.cli.Locations;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments of Python's {@code Clipper}, which are the command line's options. */
final class ClipperOptions {
    @Mixin
    private SourceOptions source;

    @Mixin
    ClipOptions clips;

    @Option(names = "--out")
    private String out = "out";

    @Option(names = "--tz")
    @Nullable
    ZoneId zone;

    Clipper.Builder builder() {
        if (Locations.isUrl(out)) {
            throw new IllegalArgumentException(
                    "--out must be a folder, not " + out + ". The orcaclip command writes to S3.");
        }
        return clips.applyTo(source.builder()).store(ClipStore.directory(Locations.path(out)));
    }
}
