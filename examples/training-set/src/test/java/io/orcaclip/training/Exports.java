package io.orcaclip.training;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.orcaclip.cli.Cli;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.training.cli.ExportCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs the export command, and reads what it wrote. */
public final class Exports {
    /** When the audio of {@link #record} starts: 11:00 on the Pacific clock. */
    static final Instant START = Instant.parse("2025-09-12T18:00:00Z");

    private Exports() {}

    record Result(int status, String out, String err) {
        Result succeeded() {
            assertThat(status).as(err).isZero();
            return this;
        }

        void refused(String... words) {
            assertThat(err).contains(words).doesNotContain("TrainingSet.", "Builder.");
            assertThat(status).isEqualTo(2);
        }
    }

    /** The command as a process of its own. */
    public static void main(String[] args) {
        System.exit(Cli.run(new ExportCommand(), args));
    }

    static Result export(Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Cli.run(new ExportCommand(), new PrintWriter(out), new PrintWriter(err), words(args));
        return new Result(status, out.toString(), err.toString());
    }

    /** A string stands for the words in it, and any other argument for one word. */
    static String[] words(Object... args) {
        return Stream.of(args)
                .flatMap(arg -> arg instanceof String text ? Stream.of(text.split(" ")) : Stream.of(arg.toString()))
                .toArray(String[]::new);
    }

    /** Writes four minutes of healthy stereo audio for Orcasound Lab, and returns its folder. */
    static Path record(Path archive, Instant start) {
        return Recording.of(Signal.noiseAndSweep(1), 8, 2)
                .repeated(30)
                .writeFolder(archive, "rpi_orcasound_lab", start.getEpochSecond() - 2, Form.LEGACY);
    }

    /** Each row is the seconds from {@link #START}, the duration, and then the other cells. */
    static Path manifest(Path file, String otherColumns, String... rows) throws IOException {
        var text = new StringBuilder("feedSlug,start,duration," + otherColumns + "\n");
        for (String row : rows) {
            String[] cells = row.split(",", 2);
            text.append("orcasound_lab," + at(Double.parseDouble(cells[0])) + "," + cells[1] + "\n");
        }
        return Files.writeString(file, text);
    }

    static Instant at(double seconds) {
        return START.plusNanos(Math.round(seconds * 1e9));
    }

    static List<Map<String, String>> table(Path file) throws IOException {
        try (MappingIterator<Map<String, String>> rows = new CsvMapper()
                .readerForMapOf(String.class)
                .with(CsvSchema.emptySchema().withHeader())
                .readValues(file.toFile())) {
            return rows.readAll();
        }
    }

    static List<String> column(Path file, String name) throws IOException {
        return table(file).stream().map(row -> row.get(name)).toList();
    }

    /** Each sample of a set as its seconds from {@link #START} and its label, such as "3.5 call". */
    static List<String> samples(Path set) throws IOException {
        return table(set.resolve("index.csv")).stream()
                .map(row -> BigDecimal.valueOf(
                                        Duration.between(START, Instant.parse(row.get("start")))
                                                .toMillis(),
                                        3)
                                .stripTrailingZeros()
                                .toPlainString()
                        + " " + row.get("label"))
                .toList();
    }

    /** A hash of every file, hidden ones too. */
    static Map<Path, Integer> contents(Path folder) throws IOException {
        Map<Path, Integer> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                hashes.put(folder.relativize(file), Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return hashes;
    }
}
