package io.orcaclip.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to Spark, on loopback. */
class BackfillIT {
    private static final Path TARGET = Needs.root().resolve("examples/spark-backfill/target");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String START = "2025-09-11T23:59:00Z";
    private static final String END = "2025-09-12T00:01:00Z";
    /** An ONNX file of one Slice node, whose output "scores" is the first two samples of each window. */
    private static final String FIRST_TWO_SAMPLES =
            "CAc6cgo7CgF4EgZzY29yZXMiBVNsaWNlKgsKBGF4ZXNAAaABByoLCgRlbmRzQAKgAQcqDQoGc3RhcnRzQACgAQcSAWdaFQoBeBIQCg4IARIKCgMSAW4KAxIBbWIZCgZzY29yZXMSDwoNCAESCQoDEgFuCgIIAkIECgAQCQ==";

    private record Run(long pid, int status, List<String> out, String err) {}

    @TempDir
    Path dir;

    private List<String> firstWords = List.of();
    private List<String> options = List.of("--bands", "3oct", "--channel", "left", "--out");

    /** One feed runs across midnight; the other starts after it. */
    @BeforeEach
    void record() {
        long epoch = Instant.parse("2025-09-11T23:59:28Z").getEpochSecond();
        Path archive = dir.resolve("archive");
        Recording.of(Signal.noiseAndSweep(1), 60, 2, 48_000, true)
                .writeFolder(archive, "rpi_orcasound_lab", epoch, Form.LEGACY);
        Recording.of(Signal.noiseAndSweep(2), 20, 1).writeFolder(archive, "rpi_bush_point", epoch + 40, Form.DATED);
    }

    @Test
    void executorsInOtherJvmsWriteTheRowsOfNoisePsdThoughTasksFailAndAnExecutorDies() throws Exception {
        Path faults = Files.createDirectory(dir.resolve("faults"));
        Files.createFile(faults.resolve("throw"));
        Files.createFile(faults.resolve("die"));
        Path cluster = dir.resolve("cluster");

        Run job = submit(
                "local-cluster[2,1,1024]",
                List.of("--conf", "spark.hadoop.troubled.faults=" + faults),
                "orcasound_lab,bush_point",
                "troubled:" + cluster);

        assertThat(job.status()).as(job.err()).isZero();
        assertThat(job.out()).hasSize(5).contains("bush_point," + START + ",2025-09-12T00:00:00Z,no_audio,0,0,60");
        assertThat(faults.toFile().list()).as("both faults struck").containsExactly("writers");
        List<String> writers = Files.readAllLines(faults.resolve("writers"));
        assertThat(writers).hasSize(5).doesNotContain(Long.toString(job.pid()));
        assertThat(writers.stream().distinct()).hasSizeGreaterThan(1);

        Path laptop = dir.resolve("laptop");
        for (String feed : List.of("orcasound_lab", "bush_point")) {
            String jar = Needs.root()
                    .resolve("examples/noise-analysis/target/noise-analysis.jar")
                    .toString();
            Run psd = run(List.of(JAVA, "-jar", jar, "psd"), feed, laptop.toString());
            assertThat(psd.status()).as(psd.err()).isZero();
        }
        assertThat(filesUnder(cluster)).hasSize(7).isEqualTo(filesUnder(laptop));
        assertThat(cluster.toFile().list()).containsExactlyInAnyOrder("psd", "broadband", "orcaclip-noise.json");
        for (String table : List.of("psd", "broadband")) {
            assertThat(rows(cluster, table)).hasSize(80).isEqualTo(rows(laptop, table));
        }
    }

    @Test
    void aFailedDayIsNamedAndTheOthersAreStored() throws Exception {
        Run job = submit("local[2]", List.of(), "no_such_feed,orcasound_lab", "relative root");

        assertThat(job.status()).isEqualTo(1);
        assertThat(job.err()).contains("error: no_such_feed from " + START);
        assertThat(job.out()).contains("orcasound_lab," + START + ",2025-09-12T00:00:00Z,done,30,0,30");
        assertThat(filesUnder(dir.resolve("relative root"))).hasSize(5);
    }

    @Test
    void aScanWithAModelThatOnlyTheDriverHasWritesTheFilesOfOrcaclipScanThoughTasksFail() throws Exception {
        Path faults = Files.createDirectory(dir.resolve("faults"));
        Files.createFile(faults.resolve("throw"));
        Files.createFile(faults.resolve("die"));
        Files.write(dir.resolve("first two.onnx"), Base64.getDecoder().decode(FIRST_TWO_SAMPLES));
        Files.writeString(dir.resolve("names.txt"), "orca\nship, large\n");
        options = List.of(
                "--model",
                "first two.onnx",
                "--classes",
                "names.txt",
                "--sample-rate",
                "16000",
                "--hop",
                "2",
                "--include-dead",
                "--to");
        firstWords = List.of("scan");
        Path cluster = dir.resolve("cluster");

        Run job = submit(
                "local-cluster[2,1,1024]",
                List.of("--conf", "spark.hadoop.troubled.faults=" + faults),
                "orcasound_lab,bush_point",
                "troubled:" + cluster);
        assertThat(job.status()).as(job.err()).isZero();
        // The last of these windows ends after midnight.
        assertThat(job.out()).contains("orcasound_lab," + START + ",2025-09-12T00:00:00Z,done,15,0,15,0,0");
        assertThat(faults.toFile().list()).as("both faults struck").containsExactly("writers");

        Path laptop = dir.resolve("laptop");
        String jar = Needs.root()
                .resolve("examples/model-scan/target/model-scan.jar")
                .toString();
        assertThat(run(List.of(JAVA, "-jar", jar), "orcasound_lab,bush_point", laptop.toString())
                        .status())
                .isZero();
        assertThat(filesUnder(cluster))
                .hasSize(5)
                .allSatisfy(file -> assertThat(cluster.resolve(file)).hasSameBinaryContentAs(laptop.resolve(file)));
    }

    private Run submit(String master, List<String> more, String feeds, String out) throws Exception {
        String tests = TARGET.resolve("test-classes").toString();
        var command = new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(
                List.of("-cp", tests + File.pathSeparator + TARGET.resolve("spark-home/jars") + File.separator + "*"));
        command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", master));
        for (String conf : List.of(
                "spark.ui.enabled=false",
                "spark.master.rest.enabled=false",
                "spark.driver.host=127.0.0.1",
                "spark.driver.bindAddress=127.0.0.1",
                "spark.local.dir=" + dir,
                "spark.executor.extraClassPath=" + tests,
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + dir,
                "spark.hadoop.fs.troubled.impl=" + TroubledFileSystem.class.getName())) {
            command.addAll(List.of("--conf", conf));
        }
        command.addAll(more);
        command.add(TARGET.resolve("spark-backfill.jar").toString());
        return run(command, feeds, out);
    }

    private Run run(List<String> program, String feeds, String out) throws Exception {
        var builder = new ProcessBuilder(new ArrayList<>(program))
                .directory(dir.toFile())
                .redirectOutput(dir.resolve("stdout").toFile())
                .redirectError(dir.resolve("stderr").toFile());
        builder.command().addAll(firstWords);
        builder.command().addAll(List.of("--archive", "archive", "--feedSlug", feeds, "--start", START, "--end", END));
        builder.command().addAll(options);
        builder.command().add(out);
        builder.environment().put("SPARK_HOME", TARGET.resolve("spark-home").toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.13");
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the job ends").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Run(
                process.pid(),
                process.exitValue(),
                Files.readAllLines(dir.resolve("stdout")),
                Files.readString(dir.resolve("stderr")));
    }

    private static List<Path> filesUnder(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(path -> Files.isRegularFile(path) && !path.endsWith(".lock"))
                    .map(root::relativize)
                    .sorted()
                    .toList();
        }
    }

    private static List<List<String>> rows(Path root, String table) throws Exception {
        try (var duck = DriverManager.getConnection("jdbc:duckdb:");
                var query = duck.prepareStatement("FROM read_parquet(?) ORDER BY hydrophone, ind")) {
            query.setString(1, root + "/" + table + "/**/*.parquet");
            var rows = new ArrayList<List<String>>();
            try (var result = query.executeQuery()) {
                while (result.next()) {
                    var row = new ArrayList<String>();
                    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                        row.add(result.getString(column));
                    }
                    rows.add(row);
                }
            }
            return rows;
        }
    }
}
