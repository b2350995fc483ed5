package io.orcaclip.training.labels;

import io.orcaclip.cli.Cli;
import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** One run of {@code orcaclip labels}. */
record LabelsRun(int status, String out, String err) {
    static LabelsRun of(Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Cli.run(
                new LabelsCommand(),
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(args).map(String::valueOf).toArray(String[]::new));
        return new LabelsRun(status, out.toString(), err.toString());
    }

    /** What a batch would read from the output. */
    List<Manifest.Row> rows() throws IOException {
        Path file = Files.createTempFile("labels", ".csv");
        try {
            return Manifest.read(Files.writeString(file, out)).rows();
        } finally {
            Files.delete(file);
        }
    }

    List<Instant> starts() throws IOException {
        return rows().stream().map(row -> row.request().orElseThrow().start()).toList();
    }
}
