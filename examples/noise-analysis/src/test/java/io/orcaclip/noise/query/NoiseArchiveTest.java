package io.orcaclip.noise.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.Tables;
import io.orcaclip.noise.UnreadableFileException;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On archives in Orcasound's format, with values that can be worked out by hand. */
class NoiseArchiveTest {
    private static final double STORED_TO_TRUE = 3.0103;

    @TempDir
    Path dir;

    private Path root;
    private NoiseArchive archive;
    private final List<String> notices = new ArrayList<>();

    @BeforeEach
    void open() {
        root = dir.resolve("sound/data_3.0");
        archive = NoiseArchive.open(root);
    }

    @AfterEach
    void close() throws IOException {
        archive.close();
    }

    @Test
    void thePacificWallClockBecomesTrueInstantsInWinterAndSummer() throws IOException {
        broadband("2025-03-08 20:00:00", 1, "-80");
        broadband("2025-03-09 01:59:59", 1, "-80");
        broadband("2025-03-09 03:00:00", 1, "-80");
        assertThat(query("2025-03-09T00:00:00Z", "2025-03-10T00:00:00Z").levels())
                .extracting(level -> level.time().toString())
                .containsExactly("2025-03-09T04:00:00Z", "2025-03-09T09:59:59Z", "2025-03-09T10:00:00Z");

        try (var standardTime = NoiseArchive.open(root.toUri(), ZoneId.of("-08:00"))) {
            Instant time = Instant.parse("2025-03-09T11:00:00Z");
            assertThat(standardTime
                            .query("Orcasound Lab", time, time.plusSeconds(1))
                            .levels())
                    .hasSize(1);
        }
    }

    @Test
    void overlappingFilesCountOnceAndEmptyRowsNotAtAll() throws IOException {
        broadband("2025-09-12 03:00:00", 4, "[-80, NULL, -80, -86][s + 1]");
        broadband("2025-09-12 03:00:03", 3, "[-80, 'NaN'::DOUBLE, -80][s + 1]");
        List<Level> levels = day().levels();
        assertThat(levels)
                .extracting(level -> level.time().getEpochSecond() % 60)
                .containsExactly(0L, 2L, 3L, 5L);
        assertThat(decibels(levels)).containsOnly(new double[] {-80 + STORED_TO_TRUE}, within(1e-4));
    }

    @Test
    void timesMayHaveAnyUnit() throws IOException {
        Path first = broadband("2025-09-12 03:00:00", 1, "-80");
        Tables.write(
                first.resolveSibling("ms.parquet"),
                "SELECT TIMESTAMP_MS '2025-09-12 03:00:01' AS ind, -80::FLOAT AS bb_o");
        Tables.write(
                first.resolveSibling("us.parquet"),
                "SELECT TIMESTAMP '2025-09-12 03:00:02' AS ind, -80::DOUBLE AS bb_o");
        assertThat(day().levels())
                .extracting(level -> level.time().getEpochSecond() % 60)
                .containsExactly(0L, 1L, 2L);
    }

    @Test
    void onlySomeOfADaysFilesMayHaveTheRelativeColumns() throws IOException {
        Tables.writeOrcasound(root, "broadband", "2025-09-12 03:00:00", 1, "-80::DOUBLE AS bb_o, 5::DOUBLE AS bb");
        broadband("2025-09-12 03:00:01", 1, "-70");
        assertThat(decibels(day().levels()))
                .containsExactly(new double[] {-80 + STORED_TO_TRUE, -70 + STORED_TO_TRUE}, within(1e-4));
    }

    @Test
    void coarserStepsAverageInPowerOnRoundTimes() throws IOException {
        broadband("2025-09-12 03:00:50", 20, "CASE WHEN s = 0 THEN -60 ELSE -80 END");
        List<Level> minutes = day().every(Duration.ofMinutes(1)).levels();
        assertThat(minutes)
                .extracting(level -> level.time().toString())
                .containsExactly("2025-09-12T10:00:00Z", "2025-09-12T10:01:00Z");
        assertThat(decibels(minutes))
                .containsExactly(
                        new double[] {-80 + 10 * Math.log10(10.9) + STORED_TO_TRUE, -80 + STORED_TO_TRUE},
                        within(1e-4));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> day().every(Duration.ofMillis(1500)).levels())
                .withMessageContaining("a multiple of 1 s");
    }

    @Test
    void bandLevelsUndoOrcasoundsScale() throws IOException {
        // White noise of -100 dB/Hz, as their job would store it.
        spectra("(-100 + 10 * log10(0.05777 * %1$d) - " + STORED_TO_TRUE + ") / 2");
        assertThat(day().band(NoiseBand.COMMUNICATION).levels().get(0).decibels())
                .isCloseTo(-100 + 10 * Math.log10(14_500), within(0.01));
        assertThat(day().band(NoiseBand.parse("990:1000")).levels().get(0).decibels())
                .isCloseTo(-90, within(0.01));
        assertThat(day().band(NoiseBand.ECHOLOCATION).levels().get(0).decibels())
                .isCloseTo(-100 + 10 * Math.log10(8041), within(0.01));
        assertThat(notices).isEmpty();

        day().band(new NoiseBand(10, 100)).levels();
        assertThat(notices).singleElement().asString().contains("cover 65 to 23041 Hz");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> day().band(new NoiseBand(20_000, 30_000)).levels())
                .withMessageContainingAll("Nyquist", "24000 Hz");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> day().band(new NoiseBand(10, 50)).levels())
                .withMessageContaining("nothing of the band");
    }

    @Test
    void filesWithOtherBandsAreRefusedThoughTheirColumnsShareNames() throws IOException {
        spectra("-50");
        Tables.writeOrcasound(root, "psd", "2025-09-12 02:00:00", 3, "-50 AS \"63\", -50 AS \"125\", -50 AS \"250\"");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> day().band(new NoiseBand(100, 300)).levels())
                .withMessageContainingAll("mixes settings", "bands 12oct, not 1oct");
    }

    @Test
    void quantilesTakeTheNearestRank() throws IOException {
        // A shuffle of 0 to 11. The indices are round(11 q): 1, 3, 6, 8, 10.
        broadband("2025-09-12 03:00:00", 12, "s * 5 % 12 - " + STORED_TO_TRUE);
        Distribution levels = day().distribution();
        assertThat(Arrays.stream(new double[] {0.05, 0.25, 0.5, 0.75, 0.95, 0, 1})
                        .map(levels::quantile)
                        .toArray())
                .containsExactly(new double[] {1, 3, 6, 8, 10, 0, 11}, within(1e-4));
        assertThat(levels.shareAbove(8.5)).isEqualTo(0.25);
    }

    @Test
    void daysBeginAtMidnightInTheChosenZone() throws IOException {
        broadband("2025-11-01 23:59:58", 2, "-80");
        broadband("2025-11-02 00:00:00", 3, "-80");
        broadband("2025-11-02 23:59:56", 4, "-80");
        var days = new ArrayList<Distribution>();
        query("2025-11-01T12:00:00Z", "2025-11-03T08:00:00Z")
                .zone(ZoneId.of("America/Los_Angeles"))
                .forEachDistribution(Duration.ofDays(1), days::add);
        assertThat(days).extracting(Distribution::count).containsExactly(2, 7);
        assertThat(days.get(1).window().duration()).hasHours(25);
    }

    @Test
    void theAmbientReferenceIsTheFifthPercentileOfSevenDaysUnlessStored() throws IOException {
        broadband("2025-09-05 12:00:00", 100, "-150");
        broadband("2025-09-06 12:00:00", 100, "-100 + s / 10");
        broadband("2025-09-12 03:00:00", 1, "-70");
        // 101 levels since the 6th: index 5 holds -99.5.
        assertThat(day().relative().levels().get(0).decibels()).isCloseTo(29.5, within(1e-9));
        assertThat(notices).singleElement().asString().contains("rests on 2 of its 7 days");

        Tables.write(
                root.resolve("ref/hydrophone=orcasound_lab/orcasound_lab_ref.parquet"),
                "SELECT DATE '2025-09-12' AS date, -90::DOUBLE AS bb_ref");
        assertThat(day().relative().levels().get(0).decibels()).isCloseTo(20, within(1e-9));
    }

    @Test
    void missingDaysAreNamedAndTheRestIsUsed() throws IOException {
        broadband("2025-08-30 12:00:00", 2, "-80");
        broadband("2025-09-02 12:00:00", 3, "-80");
        assertThat(query("2025-08-30T07:00:00Z", "2025-09-04T07:00:00Z")
                        .distribution()
                        .count())
                .isEqualTo(5);
        assertThat(notices).singleElement().asString().contains("no rows on 2025-08-31 to 2025-09-01, 2025-09-03");
    }

    @Test
    void anEmptyRangeSaysWhatTheArchiveHas() throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> day().levels())
                .withMessageContaining("not a noise archive");
        broadband("2025-09-12 23:00:00", 2, "-80");
        assertThatThrownBy(() -> day().levels())
                .isInstanceOf(NoRowsException.class)
                .hasMessageContaining("has rows on 2025-09-12");
        assertThatThrownBy(() -> archive.query("bush_point", Instant.EPOCH, Instant.now())
                        .levels())
                .isInstanceOf(NoRowsException.class)
                .hasMessageContaining("only of orcasound_lab");
    }

    @Test
    void aDamagedFileIsNamedOnlyWhenItsDayIsNeeded() throws IOException {
        broadband("2025-09-12 03:00:00", 5, "-80");
        Path damaged = broadband("2025-09-13 04:00:00", 500, "random()");
        broadband("2025-09-13 03:00:00", 5, "-80");
        byte[] whole = Files.readAllBytes(damaged);
        byte[] blotted = whole.clone();
        Arrays.fill(blotted, 4, 200, (byte) 0x7f);
        for (byte[] content : List.of(new byte[0], Arrays.copyOf(whole, whole.length / 2), blotted)) {
            Files.write(damaged, content);
            assertThat(day().levels()).hasSize(5);
            assertThatThrownBy(() -> query("2025-09-12T07:00:00Z", "2025-09-14T07:00:00Z")
                            .levels())
                    .isInstanceOf(UnreadableFileException.class)
                    .hasMessageContainingAll(damaged.toString(), "damaged");
        }
    }

    @Test
    void aFileThatLostItsMetadataIsNotTakenForOrcasounds() throws IOException {
        Tables.write(broadband("2025-09-12 03:00:00", 1, "-80"), "SELECT -80::DOUBLE AS bb_o, now() AS ind");
        assertThatThrownBy(() -> day().levels())
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageContaining("scale is unknown");
    }

    @Test
    void aBucketIsAskedOnlyForTheDaysInRange() throws IOException {
        for (String day : List.of("2024-09-12", "2025-08-12", "2025-09-11", "2025-09-12", "2025-09-13")) {
            for (int hour = 1; hour <= 3; hour++) {
                broadband(day + " 0" + hour + ":00:00", 5, "-80 + s");
            }
        }
        try (var bucket = LoopbackBucket.serve(dir).pageSize(2).flaky(0.1, 1);
                var remote = NoiseArchive.open(bucket.uri().resolve("sound/data_3.0"))) {
            Instant start = Instant.parse("2025-09-12T07:00:00Z");
            assertThat(remote.query("orcasound_lab", start, start.plusSeconds(86_400))
                            .levels())
                    .hasSize(15)
                    .isEqualTo(day().levels());
            assertThat(bucket.requests())
                    .filteredOn(request -> request.endsWith(".parquet"))
                    .isNotEmpty()
                    .allMatch(request -> request.contains("2025-09-12"));
        }
    }

    private NoiseQuery day() {
        return query("2025-09-12T07:00:00Z", "2025-09-13T00:00:00Z");
    }

    private NoiseQuery query(String start, String end) {
        return archive.query("orcasound_lab", Instant.parse(start), Instant.parse(end))
                .notices(notices::add);
    }

    private Path broadband(String wallClock, int seconds, String level) throws IOException {
        return Tables.writeOrcasound(root, "broadband", wallClock, seconds, "(" + level + ")::DOUBLE AS bb_o");
    }

    private void spectra(String valueOfCentre) throws IOException {
        String columns = Tables.TWELFTHS.stream()
                .map(centre -> String.format(Locale.ROOT, valueOfCentre, centre) + " AS \"" + centre + '"')
                .collect(joining(", "));
        Tables.writeOrcasound(root, "psd", "2025-09-12 03:00:00", 3, columns);
    }

    private static double[] decibels(List<Level> levels) {
        return levels.stream().mapToDouble(Level::decibels).toArray();
    }
}
