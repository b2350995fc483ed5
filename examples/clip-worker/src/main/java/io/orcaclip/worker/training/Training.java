package io.orcaclip.worker.training;

import io.orcaclip.cli.Cli;
import io.orcaclip.worker.Main;
import io.orcaclip.worker.clip.DemoCommand;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/**
 * Runs the common commands on the sample archive, from its folder and over loopback HTTP. The JVM lists the classes
 * that this loads, and later runs map them from one file in place of reading and verifying them from the jars.
 */
public final class Training {
    private static final List<String> WINDOW =
            List.of("--feedSlug", "orcasound_lab", "--start", "2025-09-12T10:00:00Z", "--duration", "25");

    private Training() {}

    /** Takes an empty folder to write in. Exits with 1 if a command failed. */
    public static void main(String[] args) throws IOException, GeneralSecurityException {
        Path scratch = Path.of(args[0]);
        String out = scratch.resolve("out").toString();
        Path archive = DemoCommand.sampleArchive();
        int failures = 0;
        try (var bucket = new SampleBucket(archive)) {
            String url = bucket.uri().toString();
            failures += run(WINDOW, "clip", "--archive", url, "--out", out);
            failures += run(WINDOW, "clip", "--archive", url, "--out", out, "--json");
            failures += run(WINDOW, "clip", "--archive", archive.toString(), "--out", out, "--sample-rate", "16000");
            String manifest = archive.resolve("manifest.csv").toString();
            failures += run(List.of(manifest), "batch", "--archive", url, "--out", out, "--json");
            failures += run(WINDOW, "coverage", "--archive", url);
        }
        failures += run(List.of(), "--help");
        beginTlsHandshake();
        System.exit(failures == 0 ? 0 : 1);
    }

    private static int run(List<String> options, String... command) {
        var line = new ArrayList<>(List.of(command));
        line.addAll(options);
        String[] args = line.toArray(String[]::new);
        return Cli.run(Main.command(args), args);
    }

    /** Real archives speak HTTPS. Composing a first message, which goes nowhere, loads most of what that needs. */
    private static void beginTlsHandshake() throws IOException, GeneralSecurityException {
        SSLEngine engine = SSLContext.getDefault().createSSLEngine("localhost", 443);
        engine.setUseClientMode(true);
        engine.wrap(
                ByteBuffer.allocate(0), ByteBuffer.allocate(engine.getSession().getPacketBufferSize()));
    }
}
