package io.orcaclip.noise.cli;

import static io.orcaclip.noise.survey.Sounds.sea;
import static io.orcaclip.noise.survey.Sounds.tone;
import static io.orcaclip.noise.survey.Sounds.wav;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.orcaclip.cli.Cli;
import io.orcaclip.noise.internal.chart.ChartTheme;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Sounds;
import io.orcaclip.noise.survey.SurveyFile;
import io.orcaclip.testarchive.Needs;
import java.awt.Color;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyCommandsTest {
    private static final String SURVEY = "survey @a --sensitivity -180 --vpp 2 --binsize 10 ";
    private static final String DATASET = "dataset @summary.csv --out @out --binsize 10 --no-plots";
    private static final String HEADER =
            "deployment_name,instrument_name,instrument_sensitivity,instrument_amp,instrument_Vpp,folder_path,timezone,include_dirs,calibration,lat,lon\n";
    private static final String NORTH = "north,SoundTrap,-180,0,2,a,UTC,0,0,51.6,2.5\n";
    private static final String SOUTH = "south,AMAR,-190,20,4,b,Europe/Brussels,1,,51.2,2.9\n";

    private record Result(int status, String out, String err) {}

    @TempDir
    Path dir;

    @BeforeEach
    void record() throws IOException {
        wav(dir.resolve("a/=x,y_20240101_120000.wav"), 1000, tone(125, 0.5, 1000, 20));
        wav(dir.resolve("b/card/y_20240102_120000.wav"), 1000, sea(1000, 40));
    }

    /** A word that starts with @ is a path in the test's folder. */
    private Result run(String line) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] args = Arrays.stream(line.split(" "))
                .map(word ->
                        word.startsWith("@") ? dir.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
        int status = Cli.run(new Main(), new PrintWriter(out), new PrintWriter(err), args);
        return new Result(status, out.toString(), err.toString());
    }

    private void summary(String rows) throws IOException {
        Files.writeString(dir.resolve("summary.csv"), HEADER + rows);
    }

    private long pixelsOfTheFirstSeries(String picture) throws IOException {
        var image = ImageIO.read(dir.resolve(picture).toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return Arrays.stream(pixels)
                .filter(rgb -> rgb == ChartTheme.colour(0).getRGB())
                .count();
    }

    @Test
    void printsCsvAndExitsWithOneIfAFileWasSkipped() throws IOException {
        wav(dir.resolve("a/undated.wav"), 1000, new float[10]);
        Result result = run(SURVEY + "--features kurtosis,RMS");
        assertThat(result.out()).isEqualTo("""
                datetime,duration_s,file_path,start_sample,rms,kurtosis,quality_flag,quality_reasons
                2024-01-01T12:00:00Z,10,"./=x,y_20240101_120000.wav",0,170.969100,1.500000,1,
                2024-01-01T12:00:10Z,10,"./=x,y_20240101_120000.wav",10000,170.969100,1.500000,1,
                """);
        assertThat(result.err()).startsWith("skipped: undated.wav: no start time");
        assertThat(result.status()).isEqualTo(1);
    }

    @Test
    void savesCsvWithTheDensityBesideIt() throws IOException {
        Files.writeString(
                dir.resolve("cal.csv"),
                "Hydrophone 7\nFrequency (kHz);Sensitivity (dB re 1 V/µPa)\n0,2;-174,5\n0,05;-165,5\n");
        Result result = run(
                SURVEY + "--features oct3,spd --calibration-table @cal.csv --percentiles 50 --out @out/s.csv --json");
        assertThat(result.status()).isZero();
        assertThat(result.out()).contains("\"bins\":2", "\"skipped\":[]", "s.spd.csv");
        assertThat(dir.resolve("out").toFile().list()).containsExactlyInAnyOrder("s.csv", "s.spd.csv");
        assertThat(dir.resolve("out/s.csv")).content().contains(",oct3_12.5,", ",160.9692,");
        assertThat(dir.resolve("out/s.spd.csv"))
                .content()
                .startsWith("frequency_hz,p50,spd_")
                .contains("\n125,160.95,0,");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "survey @a --sensitivity 172.8 --vpp 2 | give -172.8",
                "survey @a --vpp 2 | give --sensitivity",
                "survey @a --sensitivity -170 --vpp 0 | Vpp is a positive",
                "survey @none --sensitivity -170 --vpp 2 | no such file",
                SURVEY + "--features rms,loudness | choose from rms",
                SURVEY + "--bands 100:10 | up to a higher frequency",
                SURVEY + "--bands low | like 10:100",
                SURVEY + "--features psd --bands 10:100 | spectra have their own",
                SURVEY + "--features spd | needs --out",
                SURVEY + "--out @x.txt | .nc or .csv",
                "survey @a --sensitivity -170 --instrument amar | give --vpp",
                "survey @a --vpp 2 --calibration-tone 250:156 | leave out",
                "survey @a --sensitivity -170 --vpp 2 --binsize file --bin-overlap 0.5 | cannot overlap",
                SURVEY + "--bin-overlap 50 | share from 0 to 0.99",
                SURVEY + "--daily @days | whole minutes",
                SURVEY + "--frequency-range 10:100 | is for spectra",
                SURVEY + "--spd-range 140:40 | limits rise",
                SURVEY + "--start yesterday | --start: ",
                SURVEY + "--attributes @relative.csv | holds no attributes",
                SURVEY + "--calibration-table @relative.csv | line 2",
                "dataset @relative.csv --out @out | deployment_name",
                "plot @relative.csv | not a netCDF file"
            })
    void wrongUsageSaysWhatToDo(String line, String message) throws IOException {
        Files.writeString(dir.resolve("relative.csv"), "frequency,sensitivity\n10,-1.5\n100,0\n");
        Result result = run(line);
        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
    }

    @Test
    void writesADailyFileForEachUtcDayThatXarrayReads() throws Exception {
        wav(dir.resolve("c/y_20240101_235800.wav"), 1000, Sounds.sum(0.3, tone(125, 0.5, 1000, 230)));
        Files.writeString(
                dir.resolve("about.yaml"),
                "title: \"Île: north\"\ngeospatial_lat_min: 48.50\nproject: no\nkeywords: [oceans, noise]\n");
        String daily =
                "survey @c --instrument soundtrap --sensitivity -186 --gain 6 --daily @days --attributes @about.yaml";
        assertThat(run(daily).out()).contains("4 bins", "milli_psd_20240101.nc", "milli_psd_20240102.nc");
        assertThat(run(daily + " --json").out()).contains("\"bins\":4");
        assertThat(dir.resolve("days").toFile().list()).hasSize(2);

        assertThat(run(daily + " --start 2024-01-02T00:01:00Z").err()).contains("milli_psd_20240102_2.nc has a number");

        Path script = Path.of(SurveyFile.class.getResource("check_daily.py").toURI());
        Needs.python("scipy");
        Process check = new ProcessBuilder(
                        Needs.python("xarray").toString(),
                        script.toString(),
                        dir.resolve("days/milli_psd_20240102.nc").toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).endsWith("2 minutes agree\n");
    }

    @Test
    void aPictureTakesLimitsASizeAndADay() throws IOException {
        assumeTrue(Png.hasFonts(), "no fonts");
        for (String site : List.of("a", "b")) {
            run(SURVEY.replace("@a", "@" + site) + "--features millidecade --linear --out @" + site + ".nc");
        }
        assertThat(run("plot @a.nc --day 2024-01-01 --out @a.png --level-range 60:170 --size 900x500")
                        .status())
                .isZero();
        assertThat(run("plot @b.nc --day 2024-01-02 --out @b.png --level-range 60:170 --size 900x500")
                        .status())
                .isZero();
        var bars = new ArrayList<int[]>();
        for (String site : List.of("a", "b")) {
            var image = ImageIO.read(dir.resolve(site + ".png").toFile());
            assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(900, 500);
            bars.add(image.getRGB(815, 40, 85, 380, null, 0, 85));
        }
        assertThat(bars.get(0)).as("the colour bar with its numbers").isEqualTo(bars.get(1));
        assertThat(Arrays.stream(bars.get(0)).distinct().count()).isGreaterThan(200);
        assertThat(run("plot @a.nc --day 2024-01-05 --out @a.png").err()).contains("no bin starts on 2024-01-05");
    }

    @Test
    void drawsTheSamePicturesFromTheSavedFile() throws IOException {
        assumeTrue(Png.hasFonts(), "no fonts");
        assertThat(run(SURVEY.replace("@a", "@b") + "--features sel,millidecade --tz +05:00 --out @s.nc --plots @first")
                        .status())
                .isZero();
        assertThat(run("plot @s.nc --out @again").status()).isZero();
        String[] names = dir.resolve("first").toFile().list();
        assertThat(names)
                .containsExactlyInAnyOrder(
                        "spectrum.png", "spd.png", "summary.png", "spectrogram.png", "sel.png", "daily_pattern.png");
        for (String name : names) {
            assertThat(dir.resolve("again/" + name)).hasSameBinaryContentAs(dir.resolve("first/" + name));
        }
        assertThat(pixelsOfTheFirstSeries("first/sel.png")).isGreaterThan(300);
    }

    @Test
    void aDatasetIsReadAsASpreadsheetSavesItAndEachRowKeepsItsOwnSettings() throws IOException {
        Path csv = Files.writeString(dir.resolve("summary.csv"), """
                Moorings 2024
                Deployment Name;Instrument Name;Instrument Sensitivity;Folder Path;Timezone;DC subtract;Depth (m);Serial
                ../Île 1;SoundTrap;-170,5;b\\card;europe/brussels;TRUE;12;007
                plain;SoundTrap;-180;a;;;;
                """, UTF_16);
        byte[] before = Files.readAllBytes(csv);
        assertThat(run(DATASET).status()).isZero();
        assertThat(csv).hasBinaryContent(before);
        try (var first = SurveyFile.open(dir.resolve("out/deployments/0_.._Ile_1.nc"));
                var second = SurveyFile.open(dir.resolve("out/deployments/1_plain.nc"))) {
            assertThat(first.bin(0).start()).isEqualTo(Instant.parse("2024-01-02T11:00:00Z"));
            assertThat(first.text("deployment_name")).hasValue("../Île 1");
            assertThat(first.text("Serial")).hasValue("007");
            assertThat(first.number("Depth_m")).hasValue(12);
            assertThat(first.number("hydrophone_sensitivity")).hasValue(-170.5);
            assertThat(first.number("dc_subtract")).hasValue(1);
            assertThat(second.number("dc_subtract")).hasValue(0);
            assertThat(second.bin(0).start()).isEqualTo(Instant.parse("2024-01-01T12:00:00Z"));
            assertThat(second.values(Feature.RMS, 0)[0]).isCloseTo(170.9691, within(1e-4));
        }
    }

    @Test
    void aDeploymentIsReusedUntilItsSettingsOrRecordingsChange() throws IOException {
        summary(NORTH + SOUTH);
        assertThat(run(DATASET).out()).doesNotContain("reused");
        summary(SOUTH + NORTH);
        assertThat(run(DATASET).out().lines()).hasSize(2).allMatch(line -> line.endsWith("(reused)"));
        assertThat(dir.resolve("out/deployments").toFile().list())
                .containsExactlyInAnyOrder("0_south.nc", "1_north.nc");
        summary(SOUTH.replace("-190", "-191") + NORTH);
        assertThat(run(DATASET).out())
                .containsOnlyOnce("(reused)")
                .contains("1_north.nc: 2 bins from 1 recording (reused)");
        wav(dir.resolve("b/y_20240103_120000.wav"), 1000, sea(1000, 10));
        Files.move(dir.resolve("a"), dir.resolve("unplugged"));
        Result result = run(DATASET);
        assertThat(result.out()).containsOnlyOnce("(reused)").contains("0_south.nc: 5 bins from 2 recordings");
        assertThat(result.err()).contains("is gone; keeping");
        assertThat(run(DATASET + " --force --json").out())
                .contains("\"status\":\"done\"", "\"status\":\"failed\"")
                .doesNotContain("reused");
        assertThat(dir.resolve("out/deployments/1_north.nc")).exists();
    }

    @Test
    void surveysOfOneStationFollowTheirRowsThoughTheRecordingsAreGone() throws IOException {
        String first = NORTH.replace("north", "12");
        String second = SOUTH.replace("south", "12");
        summary(first + second);
        assertThat(run(DATASET).status()).isZero();
        Files.move(dir.resolve("b"), dir.resolve("unplugged"));
        summary(NORTH + first + second);
        assertThat(run(DATASET).out())
                .contains("1_12.nc: 2 bins from 1 recording (reused)", "2_12.nc: 4 bins from 1 recording (reused)");
        summary(NORTH + second + first);
        assertThat(run(DATASET).out())
                .contains("1_12.nc: 4 bins from 1 recording (reused)", "2_12.nc: 2 bins from 1 recording (reused)");
        assertThat(dir.resolve("out/deployments").toFile().list())
                .containsExactlyInAnyOrder("0_north.nc", "1_12.nc", "2_12.nc");
    }

    @Test
    void anotherProgramsClassicFileIsNeitherMovedNorOverwritten() throws IOException {
        summary(NORTH + SOUTH);
        Path folder = Files.createDirectories(dir.resolve("out/deployments"));
        // The classic format's smallest file: its mark, and no records, dimensions, attributes or variables.
        byte[] empty = Arrays.copyOf(new byte[] {'C', 'D', 'F', 1}, 32);
        Files.write(folder.resolve("0_north.nc"), empty);
        Files.write(folder.resolve("7_south.nc"), empty);
        Result result = run(DATASET);
        assertThat(result.err()).contains("0_north.nc is another program's", "--force");
        assertThat(result.out()).contains("1_south.nc: 4 bins");
        assertThat(folder.resolve("0_north.nc")).hasBinaryContent(empty);
        assertThat(folder.resolve("7_south.nc")).hasBinaryContent(empty);
    }

    @Test
    void jsonGivesASkippedFileApartFromItsReasonAlsoWhenReused() throws IOException {
        wav(dir.resolve("a/undated.wav"), 1000, new float[10]);
        summary(NORTH);
        String skipped = "\"skipped\":[{\"file\":\"undated.wav\",\"reason\":\"no start time in its name;";
        assertThat(run(DATASET + " --json").out()).contains("\"done\"", skipped);
        assertThat(run(DATASET + " --json").out()).contains("\"reused\"", skipped);
    }

    @Test
    void aDutyCyclesDailyBinFillsTheDayInTheDailyPattern() throws IOException {
        assumeTrue(Png.hasFonts(), "no fonts");
        assertThat(run("survey @b --sensitivity -180 --vpp 2 --binsize 86400 --align clock --min-fill 0 --plots @img")
                        .status())
                .isZero();
        var image = ImageIO.read(dir.resolve("img/daily_pattern.png").toFile());
        var evening = new Color(image.getRGB(image.getWidth() * 3 / 4, image.getHeight() / 4));
        assertThat(evening.getGreen())
                .as("a colour of the scale, not a gap's grey")
                .isGreaterThan(evening.getRed() + 50);
    }

    @Test
    void aDamagedResultIsMadeAgainButPypamsIsNotOverwritten() throws IOException {
        summary(NORTH + SOUTH);
        Path folder = Files.createDirectories(dir.resolve("out/deployments"));
        byte[] hdf5 = {(byte) 0x89, 'H', 'D', 'F'};
        Files.write(folder.resolve("0_north.nc"), hdf5);
        Files.writeString(folder.resolve("1_south.nc"), "CDF");
        Result result = run(DATASET);
        assertThat(result.err()).contains("0_north.nc", "--force");
        assertThat(result.out()).contains("1_south.nc: 4 bins");
        assertThat(folder.resolve("0_north.nc")).hasBinaryContent(hdf5);
    }

    @Test
    void aBadRowIsNamedAndTheOthersGoOn() throws IOException {
        summary(SOUTH.replace("-190", "loud")
                + SOUTH.replace(",b,", ",none,")
                + SOUTH.replace(",1,,", ",0,,")
                + SOUTH.replace("51.2", "512")
                + NORTH
                + SOUTH.replace(",1,,", ",1,-1,"));
        Result result = run(DATASET);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).contains("4_north.nc: 2 bins");
        assertThat(result.err().lines().filter(line -> !line.startsWith("dated: ")))
                .satisfiesExactly(
                        line -> assertThat(line).containsOnlyOnce("line 2").contains("'loud' is not a number"),
                        line -> assertThat(line).contains("line 3", "no such file"),
                        line -> assertThat(line).contains("line 4", "subfolders were not searched"),
                        line -> assertThat(line).contains("line 5", "decimal degrees"),
                        line -> assertThat(line).contains("line 7", "tones are not measured"));
    }

    @Test
    void aDatasetIsDrawnIntoPypamsFolders() throws IOException {
        assumeTrue(Png.hasFonts(), "no fonts");
        wav(dir.resolve("a/=x,y_20240102_000000.wav"), 1000, sea(1000, 10));
        summary(NORTH + SOUTH);
        assertThat(
                        run("dataset @summary.csv --out @out --binsize 3600 --align clock --min-fill 0 --features rms,third_octaves")
                                .status())
                .isZero();
        assertThat(dir.resolve("out/detections")).isEmptyDirectory();
        assertThat(dir.resolve("out/img/spatial_features/rms_0_500.png")).isNotEmptyFile();
        assertThat(dir.resolve("out/img/temporal_features/1_south_rms.png")).isNotEmptyFile();
        assertThat(dir.resolve("out/img/features_analysis/0_north_spd.png")).isNotEmptyFile();
        // Three hours of 24, each a bar of about 47 by 130 pixels.
        assertThat(pixelsOfTheFirstSeries("out/img/data_overview/coverage.png")).isBetween(15_000L, 22_000L);
    }
}
