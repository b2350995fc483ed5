package io.orcaclip.noise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.cli.Cli;
import io.orcaclip.noise.Tables;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.testarchive.Needs;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on the sample archive, whose ship is closest at 10:02:45. Nothing is stored from 10:04 to 10:04:30. */
class ArchiveCommandsTest {
    private static final String RANGE =
            " --feedSlug orcasound_lab --start 2025-09-12T10:00:00Z --end 2025-09-12T10:05:00Z";

    private record Result(int status, List<String> out, String err) {}

    @TempDir
    static Path dir;

    @BeforeAll
    static void fill() {
        assertThat(write("psd --start 2025-09-12T10:00:00Z --duration 240", "noise")
                        .out())
                .containsExactly(dir.resolve("noise") + ": 240 rows of orcasound_lab computed, 0 reused");
        assertThat(write("psd --start 2025-09-12T10:04:30Z --duration 30", "noise")
                        .status())
                .isZero();
    }

    @Test
    void levelsShowTheShip() {
        List<String> csv = read("levels --band ship --delta-t 30" + RANGE).out();
        assertThat(csv).hasSize(10).first().isEqualTo("time,level_db");
        assertThat(csv.stream()
                        .skip(1)
                        .max(Comparator.comparingDouble(line -> field(line, 1)))
                        .orElseThrow())
                .startsWith("2025-09-12T10:02:30Z,-");
    }

    @Test
    void quantilesComeForTheRangeByPeriodAndAsACurve() throws IOException {
        double[] sorted =
                Tables.numbers("SELECT bb_o FROM " + Tables.of(dir.resolve("noise"), "broadband") + " ORDER BY 1");
        double threshold = (sorted[242] + sorted[243]) / 2;
        List<String> whole = read("quantiles --threshold " + threshold + RANGE).out();
        assertThat(whole.get(0)).isEqualTo("time,q05,q25,q50,q75,q95,rows,share_above");
        assertThat(IntStream.rangeClosed(1, 7)
                        .mapToDouble(i -> field(whole.get(1), i))
                        .toArray())
                .containsExactly(
                        new double[] {sorted[13], sorted[67], sorted[135], sorted[202], sorted[256], 270, 0.1},
                        within(1e-4));

        JsonNode minutes = new ObjectMapper()
                .readTree(String.join(
                        "", read("quantiles --by minute --json" + RANGE).out()));
        assertThat(minutes.findValuesAsText("rows")).containsExactly("60", "60", "60", "60", "30");

        List<String> curve = read("quantiles --curve --relative" + RANGE).out();
        assertThat(curve).hasSize(102).contains("2025-09-12T10:00:00Z,0.05,0.0000");
        assertThat(field(curve.get(101), 2)).isCloseTo(sorted[269] - sorted[13], within(1e-4));
    }

    @Test
    void aFixedQuietPeriodGivesTheAmbientReference() throws IOException {
        double[] quiet = Tables.numbers("SELECT bb_o FROM " + Tables.of(dir.resolve("noise"), "broadband")
                + " WHERE epoch(ind) < epoch(TIMESTAMP '2025-09-12 10:01:00') ORDER BY 1");
        String ship = "levels --feedSlug orcasound_lab --start 2025-09-12T10:02:45Z --duration 1";
        Result above = read(ship + " --ambient 2025-09-12T10:00:00Z/2025-09-12T10:01:00Z");
        assertThat(field(above.out().get(1), 1))
                .isCloseTo(field(read(ship).out().get(1), 1) - quiet[3], within(2e-4));
        assertThat(above.err()).isEmpty();
        assertThat(read(ship + " --ambient 2025-09-12T10:04:00Z/2025-09-12T10:04:30Z")
                        .err())
                .contains("the ambient period has no rows");
        assertThat(read(ship + " --ambient 2025-09-12T10:04:00Z").status()).isEqualTo(2);
    }

    @Test
    void picturesShowTheShipAndTheGap() throws IOException {
        assumeTrue(Png.hasFonts(), "Java has no fonts here");
        assertThat(read("plot" + RANGE, "--out", dir.resolve("plots").toString())
                        .out())
                .hasSize(3);

        BufferedImage spectrogram =
                ImageIO.read(dir.resolve("plots/spectrogram.png").toFile());
        BufferedImage levels = ImageIO.read(dir.resolve("plots/levels.png").toFile());
        // The scale grows greener with the level.
        assertThat(new Color(spectrogram.getRGB(690, 420)).getGreen())
                .isGreaterThan(new Color(spectrogram.getRGB(150, 420)).getGreen() + 40);
        assertThat(new Color(spectrogram.getRGB(1020, 200))).isEqualTo(new Color(0xD9D9D9));
        assertThat(IntStream.range(100, 400).map(y -> new Color(levels.getRGB(1080, y)).getRed()))
                .allMatch(red -> red > 200 && red < 230);
    }

    @Test
    void livePrintsLevelsAndResumes() {
        Result first = write("live --start 2025-09-12T10:00:00Z --duration 15", "live");
        assertThat(first.out().get(0)).isEqualTo("time,bb_db,comm_bb_db,ship_bb_db");
        Result second = write("live --json --end 2025-09-12T10:00:30Z", "live");
        assertThat(second.err()).contains("resuming at 2025-09-12T10:00:15Z");
        assertThat(second.out().get(0)).startsWith("{\"time\":\"2025-09-12T10:00:15Z\",\"bb_db\":-");
    }

    @Test
    void filesCopiedFromARootWithOtherSettingsAreRefused() throws IOException {
        write("psd --start 2025-09-12T10:00:00Z --duration 2 --channel left --clock-offset 0", "left");
        write("psd --start 2025-09-12T10:00:02Z --duration 2", "mixed");
        for (Path file : Tables.files(dir.resolve("left/broadband"))) {
            Files.copy(file, dir.resolve("mixed").resolve(dir.resolve("left").relativize(file)));
        }
        Result result = run("levels" + RANGE, "--root", dir.resolve("mixed").toString());
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("mixes settings", "channel", "clock_offset_s");
    }

    @Test
    void mistakesGetAMessageAStatusAndNoOutput() {
        assertFails(read("levels --band 20000:30000" + RANGE), 2, "Nyquist");
        assertFails(read("levels --band whales" + RANGE), 2, "LOW:HIGH");
        assertFails(read("quantiles" + RANGE.replace("09-12", "09-14")), 1, "It has rows on 2025-09-12");
        assertFails(run("plot survey.nc --band ship"), 2, "is for a noise archive");
        assertFails(write("live --end 2025-09-12T10:00:30Z", "empty"), 2, "no rows to resume from");
        assertFails(write("live --start now --end 2025-09-12T10:00:30Z", "noise"), 2, "not after the start");
        assertFails(write("live --duration -5", "noise"), 2, "above 0 s");
        assertFails(read("plot --out http://127.0.0.1/plots" + RANGE), 2, "not the URL");
        assertFails(run("levels" + RANGE), 2, "--root is missing");
        assertFails(
                write("psd --start 2025-09-12T10:00:00Z --duration 2 --compat orcasound", "noise"), 2, "never mixes");
        assertFails(write("psd --start 2025-09-12T10:00:00Z --duration 2 --sensitivity -170", "other"), 2, "--vpp");
    }

    private static void assertFails(Result result, int status, String words) {
        assertThat(result.err()).contains(words);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.out()).isEmpty();
    }

    private static double field(String line, int index) {
        return Double.parseDouble(line.split(",", -1)[index]);
    }

    private static Result write(String words, String root) {
        String audio = Needs.root().resolve("examples/sample-archive").toString();
        return run(
                words + " --feedSlug orcasound_lab",
                "--archive",
                audio,
                "--out",
                dir.resolve(root).toString());
    }

    private static Result read(String words, String... more) {
        var paths = new ArrayList<>(List.of(more));
        paths.addAll(List.of("--root", dir.resolve("noise").toString()));
        return run(words, paths.toArray(String[]::new));
    }

    private static Result run(String words, String... more) {
        var args = new ArrayList<>(List.of(words.split(" ")));
        args.addAll(List.of(more));
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Cli.run(new Main(), new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
        return new Result(status, out.toString().lines().toList(), err.toString());
    }
}
