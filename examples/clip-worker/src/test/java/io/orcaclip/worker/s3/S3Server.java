package io.orcaclip.worker.s3;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/** S3Proxy on loopback, in memory, checking signatures against dummy credentials. */
record S3Server(Process process, URI endpoint, Path dir) implements AutoCloseable {
    private static final String DUMMY = "dummy";

    static S3Server start(Path dir) throws IOException, InterruptedException {
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        int port;
        try (var free = new ServerSocket(0, 1, loopback)) {
            port = free.getLocalPort();
        }
        URI endpoint = URI.create("http://127.0.0.1:" + port);
        Path settings = Files.writeString(dir.resolve("s3proxy.conf"), """
                s3proxy.endpoint=%s
                s3proxy.authorization=aws-v2-or-v4
                s3proxy.identity=dummy
                s3proxy.credential=dummy
                jclouds.provider=transient
                jclouds.identity=dummy
                jclouds.credential=dummy
                """.formatted(endpoint));
        Path log = dir.resolve("s3proxy.log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        Needs.root()
                                .resolve("examples/clip-worker/target/s3proxy.jar")
                                .toString(),
                        "--properties",
                        settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        for (int attempt = 0; attempt < 1200 && process.isAlive(); attempt++) {
            try {
                new Socket(loopback, port).close();
                return new S3Server(process, endpoint, dir);
            } catch (IOException notYet) {
                Thread.sleep(100);
            }
        }
        process.destroyForcibly();
        throw new IOException("S3Proxy did not start: " + Files.readString(log));
    }

    S3ClientBuilder client() {
        return S3Clients.builder()
                .endpointOverride(endpoint)
                .forcePathStyle(true)
                .region(Region.US_WEST_2)
                .credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create(DUMMY, DUMMY)));
    }

    /** Points a process at this server, and away from any AWS settings of the person who runs the tests. */
    ProcessBuilder configure(ProcessBuilder builder) {
        builder.environment().keySet().removeIf(name -> name.startsWith("AWS_") || name.startsWith("ORCACLIP_"));
        builder.environment()
                .putAll(Map.of(
                        "AWS_ENDPOINT_URL",
                        endpoint.toString(),
                        "AWS_ACCESS_KEY_ID",
                        DUMMY,
                        "AWS_SECRET_ACCESS_KEY",
                        DUMMY,
                        "AWS_REGION",
                        "us-west-2",
                        "AWS_EC2_METADATA_DISABLED",
                        "true",
                        "AWS_CONFIG_FILE",
                        dir.resolve("absent").toString(),
                        "AWS_SHARED_CREDENTIALS_FILE",
                        dir.resolve("absent").toString()));
        return builder;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
