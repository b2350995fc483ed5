package io.orcaclip.noise.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.cli.WindowOptions;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.noise.store.NoiseStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that writes a noise archive, with the options that all of them have. */
abstract class PipelineCommand extends NoiseCommand {
    @Mixin
    WindowOptions window;

    @Option(
            names = {"--out", "--root"},
            required = true,
            paramLabel = "ROOT",
            description = "The archive's folder.")
    private String out;

    @Mixin
    private PsdOptions psd;

    @Mixin
    private SourceOptions source;

    Path root() {
        if (Locations.isUrl(out) || out.equals("s3")) {
            throw new IllegalArgumentException("--out must be a folder, not " + out
                    + ". To fill a bucket, copy the folder there afterwards, or use examples/spark-backfill");
        }
        Path root = Locations.path(out);
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new IllegalArgumentException("--out " + out + " is a file; give a folder");
        }
        return root;
    }

    PsdPipeline open() throws IOException {
        return PsdPipeline.open(source.builder(), psd.settings(), NoiseStore.folder(root()), psd.threads());
    }
}
