package io.orcaclip.scan;

import static io.orcaclip.scan.Fixtures.START;
import static io.orcaclip.scan.Fixtures.second;
import static io.orcaclip.scan.Fixtures.sound;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import io.orcaclip.scan.internal.store.AudioSource;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.HourResults;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.ModelIdentity;
import io.orcaclip.scan.internal.store.ScanSettings;
import io.orcaclip.scan.internal.store.ScanStore;
import io.orcaclip.scan.internal.store.Unheard;
import io.orcaclip.scan.internal.store.Windowing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searches of scans whose numbers are made up: windows of 3 s, 2 s apart, with an hour's end at second 60. */
class PickingTest {
    @TempDir
    Path run;

    private void store(int windows, int dimensions, IntFunction<float[]> scores, IntFunction<float[]> vectors)
            throws IOException {
        var settings = new ScanSettings(
                new AudioSource(run.toUri().toString(), false, null, Channel.MIX, 0),
                new Windowing(16_000, 3 * Micros.SECOND, 2 * Micros.SECOND, 0, false),
                new ModelIdentity("made up", null, List.of(), List.of()),
                List.of("orca", "=ship"),
                dimensions);
        ScanStore store = ScanStore.openOrBegin(ClipStore.directory(run), settings);
        Map<FeedHour, HourResults> hours = new TreeMap<>();
        for (int i = 0; i < windows; i++) {
            long start = Micros.of(START.plusSeconds(2L * i));
            HourResults hour = hours.computeIfAbsent(
                    FeedHour.holding(Feed.named("orcasound_lab"), start), key -> new HourResults());
            if (scores.apply(i) == null) {
                hour.addUnheard(start, Unheard.SILENT);
            } else {
                hour.addHeard(start, scores.apply(i), vectors.apply(i));
            }
        }
        for (var hour : hours.entrySet()) {
            store.add(hour.getKey(), hour.getValue());
        }
    }

    private Find detector() throws IOException {
        var orca = Map.of(
                10, 0.3f, 20, 0.55f, 22, 0.95f, 24, 0.5f, 40, 0.45f, 56, 0.6f, 58, 0.7f, 60, 0.9f, 62, 0.6f, 90, 0.8f);
        store(60, 0, i -> new float[] {orca.getOrDefault(2 * i, 0f), i == 40 ? 0.85f : 0}, i -> new float[0]);
        return Find.in(run).classes(List.of("ORCA"));
    }

    private static List<String> spelled(List<Event> events) {
        return events.stream()
                .map(e -> second(e.sound().start()) + "-" + second(e.sound().end()) + " " + e.label() + " "
                        + e.confidence())
                .toList();
    }

    private static Manifest rows(ClipRequest... sounds) {
        return Manifest.of(
                Arrays.stream(sounds).map(sound -> Manifest.Row.of(sound, "")).toList());
    }

    @Test
    void windowsAboveTheThresholdAreJoinedAlsoAcrossFiles() throws IOException {
        assertThat(spelled(detector().above(0.5).run()))
                .containsExactly("20.0-25.0 orca 0.95", "56.0-65.0 orca 0.9", "90.0-93.0 orca 0.8");
        assertThat(detector().above(0.3).run()).hasSize(4);
        assertThat(spelled(detector()
                        .classes(List.of("orca", "=ship"))
                        .above(0.5)
                        .top(3)
                        .run()))
                .endsWith("80.0-83.0 =ship 0.85");
    }

    @Test
    void anEventIsOfferedOnceByItsBestWindow() throws IOException {
        assertThat(spelled(detector().top(4).run()))
                .containsExactly(
                        "22.0-25.0 orca 0.95", "60.0-63.0 orca 0.9", "90.0-93.0 orca 0.8", "40.0-43.0 orca 0.45");
        assertThat(spelled(detector()
                        .from(START.plusSeconds(30))
                        .to(START.plusSeconds(92))
                        .top(2)
                        .run()))
                .containsExactly("60.0-63.0 orca 0.9", "40.0-43.0 orca 0.45");
    }

    @Test
    void uncertainEventsAreNotTheFlanksOfCertainOnes() throws IOException {
        assertThat(spelled(detector().uncertain(true).top(2).run()))
                .containsExactly("40.0-43.0 orca 0.45", "10.0-13.0 orca 0.3");
        assertThat(spelled(detector().uncertain(true).above(0.79).top(1).run())).containsExactly("90.0-93.0 orca 0.8");
    }

    @Test
    void eachRowGivesItsBestWindowOnce() throws IOException {
        Manifest rows =
                rows(sound(0, 24), sound(50, 70), sound(55, 75), sound(41.5, 42.5), sound(89.5, 92.5), sound(500, 560));
        assertThat(spelled(detector().within(rows).run()))
                .containsExactly(
                        "60.0-63.0 orca 0.9", "90.0-93.0 orca 0.8", "20.0-23.0 orca 0.55", "40.0-43.0 orca 0.45");
        assertThat(detector().within(rows).above(0.6).run()).hasSize(2);
    }

    @Test
    void judgedAudioAndWhatTouchesItIsLeftOut() throws IOException {
        assertThat(spelled(detector()
                        .skip("judged", rows(sound(17, 20), sound(22.5, 23), sound(59, 62)))
                        .above(0.5)
                        .run()))
                .containsExactly("90.0-93.0 orca 0.8");
    }

    @Test
    void theEdgeOfADeadStretchIsLeftOutButACallAmidSilenceIsNot() throws IOException {
        store(25, 0, i -> i < 10 || i == 15 || i == 16 ? new float[] {1, 0} : null, i -> new float[0]);
        assertThat(spelled(Find.in(run).classes(List.of("orca")).above(0.5).run()))
                .containsExactly("0.0-17.0 orca 1.0", "30.0-35.0 orca 1.0");
    }

    @Test
    void theCommandPrintsAManifestThatReadsBackWithTheRowsColumns() throws IOException {
        detector();
        Path minutes = Files.writeString(run.resolve("minutes.csv"), """
                feedSlug,start,duration,text,label,confidence,doubtful_time
                orcasound_lab,2025-09-13T00:00:00Z,60,two humpbacks,humpback,0.1,true
                """);
        Fixtures.Result found = Fixtures.run("find", run, "--class", "=ship", "--within", minutes);
        Manifest.Row row = Manifest.read(Files.writeString(run.resolve("found.csv"), found.out()))
                .rows()
                .get(0);

        assertThat(found.out()).contains(",2025-09-13T00:00:20.000000Z,2025-09-13T00:00:23.000000Z,,'=ship,0.85,");
        assertThat(row.label()).isEqualTo("=ship");
        assertThat(row.columns())
                .containsEntry("doubtful_time", "true")
                .containsEntry("row_label", "humpback")
                .containsEntry("confidence", "0.85");
    }

    @Test
    void aSearchByAVectorIsExact() throws IOException {
        var random = new Random(3);
        float[][] vectors = new float[5001][37];
        for (float[] vector : vectors) {
            IntStream.range(0, vector.length).forEach(i -> vector[i] = random.nextInt(2001) - 1000);
        }
        store(5000, 37, i -> new float[2], i -> vectors[i]);
        double[] cosines = Arrays.stream(vectors)
                .mapToDouble(v -> dot(v, vectors[5000]) / Math.sqrt(dot(v, v) * dot(vectors[5000], vectors[5000])))
                .toArray();
        List<Integer> expected = IntStream.range(0, 5000)
                .filter(i -> IntStream.range(Math.max(0, i - 2), Math.min(5000, i + 3))
                        .allMatch(j -> cosines[j] <= cosines[i]))
                .boxed()
                .sorted(Comparator.comparing(i -> -cosines[i]))
                .limit(100)
                .toList();

        List<Event> events = Find.in(run).like(vectors[5000]).run();
        assertThat(events)
                .extracting(event -> (int) second(event.sound().start()) / 2)
                .isEqualTo(expected);
        assertThat(events.get(0).confidence()).isCloseTo(cosines[expected.get(0)], within(1e-6));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Find.in(run).like(new float[3]).run())
                .withMessageContaining("have 37");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Find.in(run).like("list", rows(sound(-900, -897))).run())
                .withMessageContaining("list, line 1 is not in the scan");
    }

    private static double dot(float[] a, float[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (double) a[i] * b[i])
                .sum();
    }

    @Test
    void aSearchThatTheScanCannotAnswerSaysWhatItHas() throws IOException {
        detector();
        assertThat(Fixtures.run("find", run).err()).contains("--like, or one of orca, =ship as --class");
        assertThat(Fixtures.run("find", run, "--class", "seal").err()).contains("no class 'seal'");
        assertThat(Fixtures.run("find", run, "--class", "orca", "--feed", "bush_point")
                        .err())
                .contains("no windows of those feeds");
        assertThat(Fixtures.run("find", run.resolve("none"), "--class", "orca").status())
                .isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Find.in(run).like(new float[1]).run())
                .withMessageContaining("no vectors");
    }
}
