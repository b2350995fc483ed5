package io.orcaclip.training;

import static io.orcaclip.training.Exports.START;
import static io.orcaclip.training.Exports.column;
import static io.orcaclip.training.Exports.contents;
import static io.orcaclip.training.Exports.export;
import static io.orcaclip.training.Exports.manifest;
import static io.orcaclip.training.Exports.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.training.internal.plan.Seeded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A set over several rounds. With the seed 0 and these shares, the hash of the date gives each day its split. */
class GrowingSetTest {
    private static final int DAY = 86_400;
    private static final String OPTIONS = "--window 1 --margin 2 --sample-rate 8000 --split 50,0,50";

    @TempDir
    static Path archive;

    private static List<Integer> trainDays;
    private static List<Integer> testDays;

    @TempDir
    Path dir;

    @BeforeAll
    static void record() {
        Recording minute = Recording.of(Signal.noiseAndSweep(1), 8, 2).repeated(8);
        Map<Boolean, List<Integer>> days = IntStream.range(0, 10)
                .boxed()
                // A hash from 0 up is in the lower half of the unsigned ones.
                .collect(Collectors.partitioningBy(day -> Seeded.hash(0, "2025-09-" + (12 + day)) >= 0));
        trainDays = days.get(true).subList(0, 3);
        testDays = days.get(false).subList(0, 2);
        Stream.concat(trainDays.stream(), testDays.stream())
                .forEach(day -> minute.writeFolder(
                        archive, "rpi_orcasound_lab", START.getEpochSecond() - 2 + (long) day * DAY, Form.LEGACY));
    }

    @Test
    void withARatioNewDaysChangeNoOtherDayEvenInANewFolder() throws IOException {
        run(rows(trainDays.get(0), testDays.get(0)), "set1", "--negative-ratio 2")
                .succeeded();
        run(rows(trainDays.get(0), testDays.get(0), trainDays.get(1), testDays.get(1)), "set2", "--negative-ratio 2")
                .succeeded();
        assertThat(index("set2")).hasSize(4 * 6).containsAll(index("set1"));
    }

    @Test
    void withANumberTrainingRowsTakeNoNegativeFromTheTest() throws IOException {
        run(rows(trainDays.get(0), testDays.get(0)), "set1", "--negatives 12").succeeded();
        run(rows(trainDays.get(0), testDays.get(0), trainDays.get(1), trainDays.get(2)), "set2", "--negatives 12")
                .succeeded();
        assertThat(contents(dir.resolve("set2/test"))).hasSize(2 + 6 + 1).isEqualTo(contents(dir.resolve("set1/test")));
    }

    @Test
    void inPlaceTheNegativesStayAndAWarningNamesTheNumberForTheNewDays() throws IOException {
        run(rows(trainDays.get(0), testDays.get(0)), "set", "--negatives 12").succeeded();
        var first = index("set");
        Path more = rows(trainDays.get(0), testDays.get(0), trainDays.get(1), testDays.get(1));
        assertThat(run(more, "set", "--negatives 12").succeeded().err()).contains("raise --negatives to 24");
        assertThat(index("set")).containsAll(first).hasSize(first.size() + 4);

        assertThat(run(more, "set", "--negatives 24").succeeded().err()).isEmpty();
        assertThat(index("set").stream()
                        .collect(Collectors.groupingBy(row -> row.get("start").substring(0, 10)))
                        .values())
                .hasSize(4)
                .allMatch(day -> day.size() == 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"audiofolder", "webdataset"})
    void theKeptTestIsTheSameFilesAndItsDaysAreClosed(String layout) throws IOException {
        int test = testDays.get(0) * DAY;
        Path seed = manifest(
                dir.resolve("seed.csv"),
                "text,label,note",
                trainDays.get(0) * DAY + 5 + ",1,,call,",
                test + 5 + ",1,=a | b,call,-x",
                test + 5 + ",1,\"Très \"\"fort\"\"\",call,",
                test + 20 + ",1,,seal,");
        run(seed, "set1", "--negatives 6 --layout " + layout).succeeded();
        Path more = manifest(
                dir.resolve("more.csv"),
                "label,split",
                test + 20 + ",1,call,",
                test + 40 + ",1,call,train",
                testDays.get(1) * DAY + 5 + ",1,call,",
                trainDays.get(1) * DAY + 5 + ",1,call,test");

        var result = run(seed, "set2", more, "--negatives 8 --layout " + layout, "--keep-test", dir.resolve("set1"))
                .succeeded();
        assertThat(result.out()).contains("train: 3 added, 0 removed", "test: unchanged");
        assertThat(result.err()).contains("now disagree with 1 of the valid and test samples");
        assertThat(column(dir.resolve("set2/left-out.csv"), "reason")).containsExactly("kept_test", "kept_test");
        assertThat(contents(dir.resolve("set2/test"))).isEqualTo(contents(dir.resolve("set1/test")));
        for (Path file : contents(dir.resolve("set1/test")).keySet()) {
            assertThat(Files.isSameFile(
                            dir.resolve("set1/test").resolve(file),
                            dir.resolve("set2/test").resolve(file)))
                    .isTrue();
        }
    }

    @Test
    void aSetCanKeepItsOwnTestAndDoesNotLoseItByAForgottenFlag() throws IOException {
        run(rows(trainDays.get(0), testDays.get(0)), "set", "").succeeded();
        Path more = rows(trainDays.get(0), testDays.get(0), testDays.get(1));
        assertThat(run(more, "set", "--keep-test", dir.resolve("set"))
                        .succeeded()
                        .out())
                .contains("train: 2 added", "test: unchanged");
        run(more, "set", "").refused("other settings");
    }

    @Test
    void aKeptTestThatCannotBeCutGivesNoSet() throws IOException {
        Path rows = rows(trainDays.get(0), testDays.get(0));
        run(rows, "set1", "").succeeded();
        Path partial = dir.resolve("partial");
        Recording.of(Signal.noiseAndSweep(1), 8, 2)
                .repeated(8)
                .writeFolder(
                        partial,
                        "rpi_orcasound_lab",
                        START.getEpochSecond() - 2 + (long) trainDays.get(0) * DAY,
                        Form.LEGACY);
        var result = export(
                rows,
                "--to",
                dir.resolve("set2"),
                "--archive",
                partial,
                OPTIONS,
                "--allow-failures --keep-test",
                dir.resolve("set1"));
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("cannot be cut in full");
        assertThat(dir.resolve("set2/index.csv")).doesNotExist();

        export(rows, "--to", dir.resolve("set2"), "--archive", archive, "--window 2 --keep-test", dir.resolve("set1"))
                .refused("samples of 1.0 s", "--window");
        export(rows, "--to", dir.resolve("set2"), "--archive", archive, "--keep-test", archive)
                .refused("holds no index.csv");
    }

    @Test
    void aSetThatWasSharedWithoutItsHiddenFolderIsBroughtUpToDate() throws IOException {
        run(rows(trainDays.get(0), testDays.get(0)), "set", "--negatives 6").succeeded();
        var first = index("set");
        Files.move(dir.resolve("set/.orcaclip-export"), dir.resolve("not shared"));
        Path more = rows(trainDays.get(0), testDays.get(0), trainDays.get(1));

        run(more, "set", "--negatives 6 --seed 1").refused("other settings");
        String card = Files.readString(dir.resolve("set/README.md"));
        Files.writeString(dir.resolve("set/README.md"), card + "My own words\n");
        run(more, "set", "--negatives 6").refused("has been edited");
        Files.writeString(dir.resolve("set/README.md"), card);
        run(more, "set", "--negatives 6").succeeded();
        assertThat(index("set")).containsAll(first).hasSize(first.size() + 2);
    }

    private Exports.Result run(Path rows, String to, Object... more) {
        return export(
                Stream.concat(Stream.of(rows, "--to", dir.resolve(to), "--archive", archive, OPTIONS), Stream.of(more))
                        .filter(arg -> !arg.equals(""))
                        .toArray());
    }

    /** A call and a seal on each day. */
    private Path rows(int... days) throws IOException {
        return manifest(
                dir.resolve("rows.csv"),
                "label",
                IntStream.of(days)
                        .boxed()
                        .flatMap(day -> Stream.of(day * DAY + 5 + ",1,call", day * DAY + 20 + ",1,seal"))
                        .toArray(String[]::new));
    }

    private List<Map<String, String>> index(String set) throws IOException {
        return table(dir.resolve(set).resolve("index.csv"));
    }
}
