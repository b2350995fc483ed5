package io.orcaclip.worker.warmup;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.TlsWarmUp;
import io.orcaclip.worker.Main;
import io.orcaclip.worker.clip.DemoCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * Runs the common commands on the sample archive, from its folder and over loopback HTTPS. The JVM lists the classes
 * that this loads, and later runs map them from one file in place of reading and verifying them from the jars.
 */
public final class WarmUp {
    private static final List<String> WINDOW =
            List.of("--feedSlug", "orcasound_lab", "--start", "2025-09-12T10:00:00Z", "--duration", "25");

    private WarmUp() {}

    /** Takes an empty folder to write in. Exits with 1 if a command failed. */
    public static void main(String[] args) throws IOException, GeneralSecurityException, InterruptedException {
        Path scratch = Path.of(args[0]);
        String out = scratch.resolve("out").toString();
        Path archive = DemoCommand.sampleArchive();
        int failures = 0;
        try (var bucket = new SampleBucket(archive, trustLoopback(scratch))) {
            String url = bucket.uri().toString();
            failures += run(WINDOW, "clip", "--archive", url, "--out", out);
            failures += run(WINDOW, "clip", "--archive", url, "--out", out, "--json");
            failures += run(WINDOW, "clip", "--archive", archive.toString(), "--out", out, "--sample-rate", "16000");
            String manifest = archive.resolve("manifest.csv").toString();
            failures += run(List.of(manifest), "batch", "--archive", url, "--out", out, "--json");
            failures += run(WINDOW, "coverage", "--archive", url);
        }
        failures += run(List.of(), "--help");
        System.exit(failures == 0 ? 0 : 1);
    }

    private static int run(List<String> options, String... command) {
        var line = new ArrayList<>(List.of(command));
        line.addAll(options);
        String[] args = line.toArray(String[]::new);
        TlsWarmUp.startIfNeeded(args);
        return Cli.run(Main.command(args), args);
    }

    /**
     * Real archives speak HTTPS, so the rehearsal does too. It makes a certificate for the occasion, which this JVM
     * alone trusts from here on.
     */
    private static SSLContext trustLoopback(Path scratch)
            throws IOException, GeneralSecurityException, InterruptedException {
        SSLContext.getDefault(); // Loads the classes that read the usual trust store.
        Path file = scratch.resolve("loopback.p12");
        String password = "rehearsal";
        var keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        keytool.addAll(List.of("-genkeypair -keyalg RSA -dname CN=loopback -ext san=ip:127.0.0.1".split(" ", -1)));
        keytool.addAll(List.of("-keysize", "2048", "-keystore", file.toString(), "-storepass", password));
        if (new ProcessBuilder(keytool).inheritIO().start().waitFor() != 0) {
            throw new IOException("keytool could not make a certificate");
        }
        KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
        var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password.toCharArray());
        var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        SSLContext.setDefault(context);
        return context;
    }
}
