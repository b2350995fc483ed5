package io.orcaclip.noise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.orcaclip.cli.Cli;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Queries on two feeds whose tones are 20 dB apart. The second has only the last 20 of the first's 30 s. AAC takes 0.3 dB off a tone. */
class SeveralFeedsTest {
    private static final Instant START = Instant.parse("2025-09-12T10:00:00Z");
    private static final String BOTH =
            " --feedSlug orcasound_lab,bush_point --start 2025-09-12T10:00:00Z --duration 30";

    private record Result(int status, List<String> out, String err) {}

    @TempDir
    static Path dir;

    @BeforeAll
    static void fill() throws IOException {
        for (String feed : List.of("orcasound_lab", "bush_point")) {
            boolean loud = feed.equals("orcasound_lab");
            Recording.of(Signal.tone(1000, loud ? 0.5 : 0.05), 40, 1, 48_000, true)
                    .writeFolder(dir.resolve("audio"), "rpi_" + feed, START.getEpochSecond() - 7, Form.LEGACY);
            try (var pipeline = PsdPipeline.open(
                    Clipper.builder().archive(Archive.at(dir.resolve("audio"))),
                    PsdSettings.builder().bands("1oct").build(),
                    dir.resolve("root"))) {
                pipeline.run(ClipRequest.feed(feed)
                        .from(START.plusSeconds(loud ? 0 : 10))
                        .to(START.plusSeconds(30)));
            }
        }
    }

    private static Result run(String line) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] args = Arrays.stream((line + " --root @root").split(" "))
                .map(word ->
                        word.startsWith("@") ? dir.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
        return new Result(
                Cli.run(new Main(), new PrintWriter(out), new PrintWriter(err), args),
                out.toString().lines().toList(),
                err.toString());
    }

    private static double cell(String line, int index) {
        return Double.parseDouble(line.split(",", -1)[index]);
    }

    @Test
    void levelsHaveAColumnForEachFeed() {
        List<String> csv = run("levels --delta-t 10" + BOTH).out();
        assertThat(csv).hasSize(4).first().isEqualTo("time,orcasound_lab,bush_point");
        assertThat(csv.get(1)).endsWith(",");
        assertThat(cell(csv.get(2), 1)).isCloseTo(-9.03, within(0.4));
        assertThat(cell(csv.get(2), 2)).isCloseTo(-29.03, within(0.4));
        assertThat(run("levels --json" + BOTH).out().get(0)).endsWith("\"bush_point\":null},");
    }

    @Test
    void quantilesHaveALineForEachFeedThatHasRows() {
        Result result = run("quantiles --feedSlug port_townsend" + BOTH);
        assertThat(result.out())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("time,feed,q05"),
                        line -> assertThat(line).contains(",orcasound_lab,").endsWith(",30"),
                        line -> assertThat(line).contains(",bush_point,").endsWith(",20"));
        assertThat(result.err()).contains("no rows of port_townsend");
        assertThat(result.status()).isEqualTo(1);
    }

    @Test
    void spectraAreTheDensityInEachBand() {
        List<String> csv = run("spectra --delta-t 30 --band 500:2000" + BOTH).out();
        assertThat(csv).hasSize(3).first().isEqualTo("time,feed,500,1000,2000");
        double width = 1000 * (Math.pow(10, 0.15) - Math.pow(10, -0.15));
        assertThat(cell(csv.get(2), 3)).isCloseTo(-29.03 - 10 * Math.log10(width), within(0.4));
        assertThat(run("spectra --band 510:520" + BOTH).err()).contains("no stored band");
    }

    @Test
    void aCommandThatWritesTakesOneFeed() {
        assertThat(run("psd --archive @audio" + BOTH).err()).contains("takes one --feedSlug");
    }

    @Test
    void theSpectrogramsOfTwoFeedsShareTheirColours() throws IOException {
        assumeTrue(Png.hasFonts(), "no fonts");
        assertThat(run("plot --kind spectrogram,levels --size 1000x900 --psd-range -120:-20 --out @both.png" + BOTH)
                        .status())
                .isZero();
        BufferedImage image = ImageIO.read(dir.resolve("both.png").toFile());
        assertThat(brightest(image, 0)).isGreaterThan(brightest(image, 300) + 15);
    }

    private static int brightest(BufferedImage image, int top) {
        return IntStream.range(top + 60, top + 200)
                .map(y -> new Color(image.getRGB(700, y)).getGreen())
                .max()
                .orElseThrow();
    }
}
