package io.orcaclip.benchmarks;

import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.LoopbackCertificate;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Serves an archive as the real bucket looks from a home: over TLS, and 40 ms a request away. */
final class DistantBucket implements AutoCloseable {
    private static final Duration DELAY = Duration.ofMillis(40);

    private final LoopbackBucket bucket;
    private final Path trustStore;

    DistantBucket(Bench bench, Path archive) throws IOException, InterruptedException {
        var certificate = LoopbackCertificate.createIn(Files.createTempDirectory(bench.scratch(), "tls"));
        this.trustStore = certificate.trustStore();
        this.bucket = LoopbackBucket.serve(archive, certificate).delay(DELAY);
    }

    URI uri() {
        return bucket.uri();
    }

    /** Returns a command whose launcher's JVM trusts this server. It keeps any JAVA_OPTS of the benchmark's own. */
    Command trustedBy(Command command) {
        String options = System.getenv().getOrDefault("JAVA_OPTS", "");
        return command.with("JAVA_OPTS", options + " -Djavax.net.ssl.trustStore=" + trustStore);
    }

    /** Returns a contender whose usage includes what it asked of this server. */
    Contender counting(Contender contender) {
        return (out, round) -> {
            int requests = bucket.requests().size();
            long bytes = bucket.bytesSent();
            double cpuSeconds = ThisProcess.cpuSeconds();
            Usage usage = contender.run(out, round);
            return usage.with(new Usage.Traffic(
                    bucket.requests().size() - requests,
                    (bucket.bytesSent() - bytes) / 1e6,
                    ThisProcess.cpuSeconds() - cpuSeconds));
        };
    }

    /** Runs a job without the delay until the server's own code is compiled, so that it slows no timed run. */
    void warmUp(Bench bench, Contender job) throws Exception {
        bucket.delay(Duration.ZERO);
        bench.once(job);
        bucket.delay(DELAY);
    }

    @Override
    public void close() {
        bucket.close();
    }
}
