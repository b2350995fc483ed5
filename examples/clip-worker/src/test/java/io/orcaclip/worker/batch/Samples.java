package io.orcaclip.worker.batch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.worker.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the tests of batches, pairs and S3 share. */
public final class Samples {
    /** 2025-09-12T09:54:58Z, so that the audio starts at 09:55:00. */
    public static final long EPOCH = 1_757_670_898;

    public static final String DAY = "clips/orcasound_lab/2025/09/12/";

    private Samples() {}

    /** Writes six minutes of one feed. */
    public static void record(Path archive) {
        Recording.of(Signal.noiseAndSweep(4), 8, 1)
                .repeated(45)
                .writeFolder(archive, "rpi_orcasound_lab", EPOCH, Form.LEGACY);
    }

    /** The one day's pairs. */
    public static JsonNode pairs(Path out) throws IOException {
        return new ObjectMapper()
                .readTree(out.resolve(DAY + "pairs.json").toFile())
                .get("pairs");
    }

    /** The SHA-256 of every file below a folder, by relative path. */
    public static Map<String, String> fingerprint(Path folder) throws IOException, NoSuchAlgorithmException {
        Map<String, String> hashes = new TreeMap<>();
        for (Path file : Run.files(folder)) {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
            hashes.put(
                    folder.relativize(file).toString().replace('\\', '/'),
                    HexFormat.of().formatHex(hash));
        }
        return hashes;
    }

    /** The packaged worker, as a process of its own. */
    public static ProcessBuilder worker(Object... args) {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                Needs.root()
                        .resolve("examples/clip-worker/target/clip-worker.jar")
                        .toString()));
        for (Object arg : args) line.add(arg.toString());
        return new ProcessBuilder(line);
    }
}
