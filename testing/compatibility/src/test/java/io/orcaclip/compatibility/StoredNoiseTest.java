package io.orcaclip.compatibility;

import static io.orcaclip.compatibility.Build.CURRENT;
import static io.orcaclip.compatibility.Build.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.testarchive.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A noise archive and a survey that the release wrote are reused, and give the same numbers and their pictures. */
class StoredNoiseTest {
    private static final String SAMPLE =
            " --archive " + RELEASE.root().resolve("examples/sample-archive").toUri();

    /** It crosses an hour, so each table has two files. */
    private static final String RANGE = " --feed orcasound_lab --start 2025-09-12T09:59:40Z --end 2025-09-12T10:00:40Z";

    @TempDir
    Path folder;

    @Test
    void aNoiseArchiveIsReusedQueriedAndPlotted() throws Exception {
        String psd = "noise psd --out noise --json" + RANGE + SAMPLE;
        RELEASE.run(folder, psd);
        String reused = RELEASE.run(folder, psd);
        assertThat(new ObjectMapper().readTree(reused).get("reused").asInt()).isEqualTo(60);
        String levels = "noise levels --root noise --json --band communication" + RANGE;
        String quantiles = "noise quantiles --root noise --json --by minute --threshold -30" + RANGE;
        String releasedLevels = RELEASE.run(folder, levels);
        String releasedQuantiles = RELEASE.run(folder, quantiles);

        assertThat(Differences.inJson(reused, CURRENT.run(folder, psd))).isEmpty();
        assertThat(Differences.inJson(releasedLevels, CURRENT.run(folder, levels)))
                .isEmpty();
        assertThat(Differences.inJson(releasedQuantiles, CURRENT.run(folder, quantiles)))
                .isEmpty();
        assertPlotted("--root noise" + RANGE, "spectrogram", "levels", "quantiles");

        // The check can fail: without its first hour, the archive answers otherwise.
        Files.delete(folder.resolve("noise/psd")
                .resolve(Differences.files(folder.resolve("noise/psd"), ".parquet")
                        .get(0)));
        assertThat(Differences.inJson(releasedLevels, CURRENT.run(folder, levels)))
                .isNotEmpty();
    }

    @Test
    void aSurveyIsReusedReadAndPlotted() throws Exception {
        RELEASE.run(folder, "clip --out recorder" + RANGE + SAMPLE);
        Files.writeString(folder.resolve("summary.csv"), """
                deployment_name,instrument_sensitivity,instrument_Vpp,folder_path
                lab,-170,2,recorder/clips
                """);
        String dataset = "noise dataset summary.csv --out dataset --no-plots --json --binsize 10 --bands 10:100,full"
                + " --nfft 2048 --features rms,sel,peak,dynamic_range,kurtosis,aci,psd,millidecade,third_octaves,"
                + "power_spectrum,spd";
        RELEASE.run(folder, dataset);
        String reused = RELEASE.run(folder, dataset);
        String survey = "dataset/deployments/0_lab.nc";
        String numbers = numbersIn(survey, RELEASE);
        assertThat(reused).contains("\"reused\"");
        assertThat(numbers).contains("rms_10_100", "oct3_1000").hasSizeGreaterThan(50_000);

        assertThat(numbersIn(survey, CURRENT).lines().toList())
                .isEqualTo(numbers.lines().toList());
        assertPlotted(survey, "spectrum", "spd", "spectrogram", "rms", "peak", "daily_pattern");
        assertThat(Differences.inJson(reused, CURRENT.run(folder, dataset))).isEmpty();

        // The check can fail: a file that does not open is no success.
        Files.writeString(folder.resolve(survey), "not netCDF");
        assertThatThrownBy(() -> CURRENT.run(folder, "noise plot " + survey + " --out plots"))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void aLinearSurveyIsReadAndItsDailyFileIsKeptOrReplacedAsBefore() throws Exception {
        Build.assumeReleasedSince("5eeca1b");
        RELEASE.run(
                folder,
                "clip --out recorder --feed orcasound_lab --start 2025-09-12T10:00:00Z --duration 125" + SAMPLE);
        String survey =
                "noise survey recorder/clips --sensitivity -170 --vpp 2 --features rms,millidecade --daily daily";
        RELEASE.run(folder, survey + " --linear --out linear.nc");
        Path day = folder.resolve("daily/milli_psd_20250912.nc");
        Path released = Files.copy(day, folder.resolve("released-day.nc"));

        assertThat(numbersIn("linear.nc", CURRENT)).isEqualTo(numbersIn("linear.nc", RELEASE));
        assertPlotted("linear.nc", "spectrum", "rms");

        // A run over a part of the day leaves the release's file alone. One over all of it takes its place.
        byte[] bytes = Files.readAllBytes(day);
        CURRENT.run(folder, survey + " --out part.nc --end 2025-09-12T10:01:00Z");
        assertThat(day).hasBinaryContent(bytes);
        Files.delete(folder.resolve("daily/milli_psd_20250912_2.nc"));
        CURRENT.run(folder, survey + " --linear --out again.nc");
        assertThat(Differences.files(folder.resolve("daily"), ".nc")).hasSize(1);
        assertThat(day).binaryContent().isNotEqualTo(bytes);
        assertThat(variablesThatAgree(released, day)).contains("time", "psd", "effort", "quality_flag", "frequency");
    }

    /** Compares two daily files with scipy, in the minutes that have audio. */
    private static String variablesThatAgree(Path released, Path current) throws Exception {
        String program = """
                import sys, numpy, scipy.io
                old, new = (scipy.io.netcdf_file(name, mmap=False).variables for name in sys.argv[1:])
                for name, values in old.items():
                    now = new[name].data[new["effort"].data > 0] if values.isrec else new[name].data
                    numpy.testing.assert_allclose(now, values.data, rtol=0, atol=0.001)
                    print(name)
                """;
        return Build.outputOf(new ProcessBuilder(
                Needs.python("scipy").toString(), "-c", program, released.toString(), current.toString()));
    }

    /** Compiles a user's program against a build, and runs it. */
    private String numbersIn(String survey, Build build) throws Exception {
        Path program = Build.program("PrintSurvey.java");
        return Build.outputOf(Build.java(folder, "-cp", build.jar("noise-analysis"), program, survey));
    }

    private void assertPlotted(String arguments, String... pictures) throws Exception {
        CURRENT.run(folder, "noise plot " + arguments + " --out plots");
        for (String name : List.of(pictures)) {
            assertThat(ImageIO.read(folder.resolve("plots/" + name + ".png").toFile())
                            .getWidth())
                    .isGreaterThan(100);
        }
    }
}
