package io.orcaclip.worker.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.worker.Run;
import io.orcaclip.worker.batch.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.core.interceptor.SdkExecutionAttribute;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

class S3StoreIT {
    /** The SHA-256 of "abc", from FIPS 180. */
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private static final String BUCKET = "audio";
    private static final List<String> CALLS = new CopyOnWriteArrayList<>();

    private static S3Server server;
    private static S3Client s3;

    @BeforeAll
    static void start(@TempDir Path dir) throws Exception {
        System.setProperty("aws.disableEc2Metadata", "true");
        server = S3Server.start(dir);
        var recorder = new ExecutionInterceptor() {
            @Override
            public void beforeExecution(Context.BeforeExecution context, ExecutionAttributes attributes) {
                CALLS.add(attributes.getAttribute(SdkExecutionAttribute.OPERATION_NAME));
            }
        };
        s3 = server.client()
                .overrideConfiguration(c -> c.addExecutionInterceptor(recorder))
                .build();
        s3.createBucket(create -> create.bucket(BUCKET));
    }

    @AfterAll
    static void stop() {
        server.close();
        s3.close();
    }

    private static ClipStore store(String prefix) {
        return new S3Store(S3Location.of("s3://audio/" + prefix), () -> s3, 5 << 20);
    }

    private static byte[] read(ClipStore store, String key) throws IOException {
        try (InputStream in = store.open(key).orElseThrow()) {
            return in.readAllBytes();
        }
    }

    private static ProcessBuilder batch(Object out) {
        Path archive = Needs.root().resolve("examples/sample-archive");
        return server.configure(Samples.worker(
                "batch",
                archive.resolve("manifest.csv"),
                "--archive",
                archive,
                "--out",
                out,
                "--base-url",
                "https://example.org"));
    }

    @Test
    void aBatchPutsTheSameFilesInABucketAsInAFolder(@TempDir Path folder) throws Exception {
        assertThat(Run.process(batch(folder)).status()).isZero();
        Run run = Run.process(batch("s3://audio/my set+1%/"));
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("8 written", "s3://audio/my%20set+1%25/clips/metadata.jsonl");

        Map<String, String> types =
                Map.of("wav", "audio/wav", "json", "application/json", "jsonl", "application/x-ndjson");
        List<S3Object> objects = s3.listObjectsV2(list -> list.bucket(BUCKET).prefix("my set+1%/"))
                .contents();
        // The record of manifests differs: a folder knows a manifest by a relative path, and a bucket cannot.
        assertThat(objects)
                .hasSize(2 * 8 + 3)
                .filteredOn(object -> !object.key().endsWith("/.manifests.json"))
                .allSatisfy(object -> {
                    var stored = s3.getObjectAsBytes(get -> get.bucket(BUCKET).key(object.key()));
                    assertThat(folder.resolve(object.key().split("/", 2)[1])).hasBinaryContent(stored.asByteArray());
                    assertThat(stored.response().contentType())
                            .isEqualTo(types.get(object.key().replaceAll(".*\\.", "")));
                });

        ProcessBuilder again = batch("s3");
        again.environment().put("ORCACLIP_S3_URI", "s3://audio/my set+1%");
        assertThat(Run.process(again).out()).contains("0 written, 8 reused");
    }

    @Test
    void aWrongSetUpIsOneMessage() throws Exception {
        assertFails(batch("s3"), 2, "ORCACLIP_S3_URI");
        assertFails(batch("s3://absent"), 1, "no such bucket");
        ProcessBuilder wrongKey = batch("s3://audio/x");
        wrongKey.environment().put("AWS_SECRET_ACCESS_KEY", "another-dummy");
        assertFails(wrongKey, 1, "check the credentials");
    }

    private static void assertFails(ProcessBuilder command, int status, String cause) throws Exception {
        Run run = Run.process(command);
        assertThat(run.err()).contains(cause).hasLineCount(1);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void aStoredChecksumSparesTheDownload() throws IOException {
        ClipStore store = store("holds");
        store.write("ours.wav", out -> out.write("abc".getBytes(UTF_8)));
        CALLS.clear();
        assertThat(store.holds("ours.wav", ABC)).isTrue();
        assertThat(store.holds("ours.wav", "0".repeat(64))).isFalse();
        assertThat(store.holds("absent.wav", ABC)).isFalse();
        assertThat(CALLS).containsOnly("HeadObject");

        s3.putObject(put -> put.bucket(BUCKET).key("holds/copied.wav"), RequestBody.fromString("abc"));
        s3.putObject(put -> put.bucket(BUCKET).key("holds/ours.wav"), RequestBody.fromString("abd"));
        assertThat(store.holds("copied.wav", ABC)).isTrue();
        assertThat(store.holds("ours.wav", ABC)).isFalse();
    }

    @Test
    void aLargeFileGoesInPartsAndAFailedOneNowhere() throws IOException {
        byte[] large = new byte[(10 << 20) + 1];
        new Random(4).nextBytes(large);
        ClipStore store = store("large");
        CALLS.clear();
        store.write("a.wav", out -> out.write(large));
        assertThat(CALLS).filteredOn("UploadPart"::equals).hasSize(3);
        assertThatThrownBy(() -> store.write("a.wav", out -> {
                    out.write(large, 1, 6 << 20);
                    throw new IOException("cut short");
                }))
                .hasMessage("cut short");
        assertThat(read(store, "a.wav")).isEqualTo(large);
        var head = s3.headObject(h -> h.bucket(BUCKET).key("large/a.wav"));
        assertThat(head.contentType()).isEqualTo("audio/wav");
        assertThat(head.metadata()).containsKey("sha256");
    }

    /** The rival writes between this store's read and its write, as another process might. */
    @ParameterizedTest
    @ValueSource(strings = {"", "earlier "})
    void anUpdateThatIsOvertakenStartsAgain(String earlier) throws IOException {
        String prefix = "race" + earlier.length();
        ClipStore store = store(prefix);
        store.update("pairs.json", current -> earlier.getBytes(UTF_8));
        var first = new AtomicBoolean(true);
        store.update("pairs.json", current -> {
            if (first.getAndSet(false)) store(prefix).update("pairs.json", seen -> append(seen, "rival "));
            return append(current, "mine");
        });
        assertThat(read(store, "pairs.json")).asString(UTF_8).isEqualTo(earlier + "rival mine");
    }

    private static byte[] append(byte[] bytes, String text) {
        return (new String(bytes, UTF_8) + text).getBytes(UTF_8);
    }
}
