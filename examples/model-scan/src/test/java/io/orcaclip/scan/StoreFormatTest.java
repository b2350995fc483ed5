package io.orcaclip.scan;

import static io.orcaclip.scan.Fixtures.NOISE;
import static io.orcaclip.scan.Fixtures.audio;
import static io.orcaclip.scan.Fixtures.period;
import static io.orcaclip.scan.Fixtures.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files are numpy's own format, so numpy is the judge. */
class StoreFormatTest {
    @TempDir
    Path dir;

    private Path scanWith(float[] vector) throws IOException {
        record(dir.resolve("archive"), NOISE, 120);
        Model model = windows -> new Model.Output(
                Arrays.stream(windows).map(w -> new float[] {0.9f, -2}).toArray(float[][]::new),
                Arrays.stream(windows).map(w -> vector).toArray(float[][]::new));
        Scan.into(dir.resolve("run")).model("fixed", model).run(audio(dir.resolve("archive")), period(-3, 9));
        return dir.resolve("run/orcasound_lab/2025-09-12T23.npz");
    }

    private static String numpy(Path file, String code) throws Exception {
        String program = "import sys, numpy as np\nz = dict(np.load(sys.argv[1]))\n" + code;
        Process python = new ProcessBuilder(Needs.python("numpy").toString(), "-c", program, file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(python.getInputStream().readAllBytes(), UTF_8);
        assertThat(python.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void numpyReadsEveryArrayAndRoundsToHalvesAlike() throws Exception {
        // From below the smallest half to near the largest, with ties among them.
        float[] vector = new float[4000];
        IntStream.range(0, vector.length).forEach(i -> vector[i] = Math.scalb(i * 7 % 8192 - 4096f, i % 42 - 38));
        assertThat(numpy(scanWith(vector), """
                        i = np.arange(4000)
                        assert (z['embedding'] == np.ldexp(i * 7 % 8192 - 4096.0, i % 42 - 38).astype(np.float16)).all()
                        for name, array in z.items(): print(name, array.dtype, array.shape)
                        print(z['start'][1], z['unheard_start'][0], z['unheard_reason'][0], *z['scores'][2])
                        """)).isEqualTo("""
                        start datetime64[us] (3,)
                        unheard_start datetime64[us] (1,)
                        unheard_reason <U3 (1,)
                        scores float32 (3, 2)
                        embedding float16 (3, 4000)
                        2025-09-12T23:59:03.000000 2025-09-12T23:58:57.000000 gap 0.9 -2.0
                        """);
    }

    @ParameterizedTest
    @CsvSource({"1e-9", "70000", "1e30", "1e-30"})
    void vectorsThatHalvesCannotHoldAreKeptExactlyAndCanBeSearched(float size) throws IOException {
        scanWith(new float[] {size, 0});
        assertThat(Fixtures.read(dir.resolve("run")).vectors().get(0.0)).containsExactly(size, 0);
        assertThat(Find.in(dir.resolve("run"))
                        .like(new float[] {3, 4})
                        .run()
                        .get(0)
                        .confidence())
                .isBetween(0.5999, 0.6001);
    }

    @Test
    void aFileThatNumpyHasSavedAgainStillOpens() throws Exception {
        numpy(scanWith(new float[] {1, 2}), "z['scores'][1, 0] = 5\nnp.savez_compressed(sys.argv[1], **z)");
        assertThat(Fixtures.read(dir.resolve("run")).scores().get(3.0)).containsExactly(5, -2);
    }
}
