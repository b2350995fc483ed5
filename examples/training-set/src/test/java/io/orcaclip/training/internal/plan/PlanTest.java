package io.orcaclip.training.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Manifest.Row;
import io.orcaclip.hls.Window;
import io.orcaclip.training.SplitBy;
import io.orcaclip.training.internal.source.Source;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static final ZoneId PACIFIC = ZoneId.of("America/Los_Angeles");
    private static final Instant MIDNIGHT = Instant.parse("2025-01-01T08:00:00Z");
    private static final int DAY = 86_400;
    private static final int NEGATIVES = 2000;

    @Test
    void longRowsAreCutAndShortOnesCentred() {
        Plan plan = plan(0, SplitBy.DAY, row("lab", 100, 8), row("lab", 200, 0.5), row("lab", 300, 3));
        assertThat(plan.samples())
                .extracting(Sample::key)
                .containsExactly(
                        "lab_20250101T080140_3s",
                        "lab_20250101T080142_3s",
                        "lab_20250101T080144_3s",
                        "lab_20250101T080318p75_3s",
                        "lab_20250101T080500_3s");
        assertThat(plan.unusedEnds()).hasSeconds(1);
    }

    @Test
    void rowsWithOneWindowMakeOneSample() {
        Row labelled = Row.of(row("lab", 0, 3).request().orElseThrow(), "", Map.of("label", "killer_whale;seal"));
        Description merged = plan(0, SplitBy.DAY, row("lab", 0, 3), labelled, row("lab", 0, 3))
                .samples()
                .get(0)
                .description();
        assertThat(merged.captions()).containsExactly("Calls", "An underwater recording of killer whale and seal");
        assertThat(merged.labels()).containsExactly("killer_whale", "seal");
    }

    @Test
    void wholePacificDaysGoToOneSplitAndAddedRowsMoveNoOthers() {
        List<Row> rows = new ArrayList<>();
        for (int day = 0; day < 1000; day++) {
            // These two are on different days in UTC, in summer and in winter.
            rows.add(row("lab", day * DAY + 600, 3));
            rows.add(row("bay", day * DAY + 22 * 3600, 3));
        }
        List<Sample> all = plan(7, SplitBy.DAY, rows.toArray(Row[]::new)).samples();
        Map<LocalDate, Set<Split>> byDay = all.stream()
                .collect(Collectors.groupingBy(PlanTest::day, Collectors.mapping(Sample::split, Collectors.toSet())));
        assertThat(byDay.values()).hasSize(1000).allMatch(splits -> splits.size() == 1);
        // Within four standard deviations of a binomial count.
        assertThat(byDay.values().stream().filter(Set.of(Split.TRAIN)::equals).count())
                .isBetween(437L, 563L);
        assertThat(byDay.values().stream().filter(Set.of(Split.TEST)::equals).count())
                .isBetween(149L, 251L);

        Row[] some = IntStream.range(0, 100).mapToObj(i -> rows.get(13 * i)).toArray(Row[]::new);
        assertThat(all).containsAll(plan(7, SplitBy.DAY, some).samples());
        assertThat(plan(8, SplitBy.DAY, some).samples())
                .isNotEqualTo(plan(7, SplitBy.DAY, some).samples());
    }

    /** A set that was published must keep its test days. From sha256sum: 0:2025-01-01 starts with 0c3a583e7cf6e4c5. */
    @Test
    void theHashOfADayNeverChanges() {
        assertThat(Seeded.hash(0, "2025-01-01")).isEqualTo(0x0c3a583e7cf6e4c5L);
    }

    @Test
    void rowsThatRunOnOverMidnightStayTogetherAndTheNextDayStaysItself() {
        Row noon = row("lab", DAY + 43_200, 3);
        for (int seed = 0; seed < 20; seed++) {
            List<Sample> samples = plan(
                            seed,
                            SplitBy.DAY,
                            row("lab", DAY - 30, 60),
                            row("bay", DAY + 20, 60),
                            row("lab", DAY + 100, 1),
                            noon)
                    .samples();
            Sample alone = plan(seed, SplitBy.DAY, noon).samples().get(0);
            assertThat(samples).contains(alone);
            assertThat(samples.stream()
                            .filter(sample -> !sample.equals(alone))
                            .map(Sample::split)
                            .distinct())
                    .hasSize(1);
        }
    }

    @Test
    void weeksOfUnbrokenRowsAreStillSplit() {
        Row[] hours = IntStream.range(0, 24 * 20)
                .mapToObj(hour -> row("lab", hour * 3600, 3600))
                .toArray(Row[]::new);
        var settings = new PlanSettings(
                null, null, false, List.of(50.0, 30.0, 20.0), SplitBy.DAY, 0, 0, 0, Duration.ZERO, Set.of(), false, "");
        assertThat(new Plan(List.of(Source.of("list", Manifest.of(List.of(hours)))), settings, null)
                        .samples().stream().map(Sample::split).distinct())
                .hasSize(3);
    }

    @Test
    void wholeFeedsCanGoToOneSplit() {
        Row[] rows = IntStream.range(0, 300)
                .mapToObj(i -> row("feed" + i % 100, i * DAY, 3))
                .toArray(Row[]::new);
        List<Sample> samples = plan(0, SplitBy.FEED, rows).samples();
        assertThat(samples.stream()
                        .map(sample -> sample.request().feed() + " " + sample.split())
                        .distinct())
                .hasSize(100);
        assertThat(samples.stream().map(Sample::split).distinct()).hasSize(3);
    }

    @Test
    void aSplitColumnWinsUnlessSplitsWouldShareAudio() {
        assertThat(plan(
                                0,
                                SplitBy.DAY,
                                in("Validation", row("lab", 0, 3)),
                                in("test", row("lab", 3, 3)),
                                in("train", row("bay", 3, 3)))
                        .samples())
                .extracting(Sample::split)
                .containsExactly(Split.TRAIN, Split.VALID, Split.TEST);
        assertThatIllegalArgumentException()
                .as("the rows are apart, and their windows are not")
                .isThrownBy(() -> plan(0, SplitBy.DAY, in("train", row("lab", 10, 1)), in("test", row("lab", 12, 1))))
                .withMessageContaining("line 1 (train) and list, line 2 (test)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plan(
                        0,
                        SplitBy.DAY,
                        in("train", row("lab", 0, 99)),
                        in("train", row("lab", 5, 3)),
                        in("test", row("lab", 50, 3))))
                .withMessageContaining("line 1 (train) and list, line 3 (test)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plan(0, SplitBy.DAY, in("holdout", row("lab", 0, 3))))
                .withMessageContaining("line 1 is 'holdout'");
    }

    @Test
    void negativesKeepToTheRowsDaysAndAwayFromEveryRow() throws IOException {
        var random = new Random(1);
        Row[] rows = IntStream.range(0, 60)
                .mapToObj(i -> row(
                        i % 2 == 0 ? "lab" : "bay", random.nextInt(5) * 3 * DAY + 100 + random.nextInt(DAY - 200), 20))
                .toArray(Row[]::new);
        Plan plan = plan(3, SplitBy.DAY, rows);
        Negatives negatives = plan.negatives(EarlierSet.NONE);
        Negatives.AudioFinder mornings = days -> days.stream()
                .collect(Collectors.toMap(
                        day -> day,
                        day -> List.of(new Window(day.start(), day.start().plusSeconds(DAY / 2)))));
        List<Sample> drawn = new ArrayList<>(negatives.draw(mornings));
        List<Sample> failed = List.copyOf(drawn.subList(0, 500));
        failed.forEach(negatives::giveUp);
        drawn.addAll(negatives.draw(mornings));

        assertThat(drawn).hasSize(NEGATIVES + 500).extracting(Sample::key).doesNotHaveDuplicates();
        for (Sample negative : drawn) {
            var wide = new Window(
                    negative.request().start().minusSeconds(300),
                    negative.request().end().plusSeconds(300));
            assertThat(rows)
                    .noneMatch(row ->
                            row.request().orElseThrow().window().overlap(wide).isPresent());
            assertThat(negative.request().start().atZone(PACIFIC).getHour()).isLessThan(12);
            assertThat(plan.samples())
                    .anyMatch(sample -> day(sample).equals(day(negative))
                            && sample.request().feed().equals(negative.request().feed())
                            && sample.split() == negative.split());
        }
    }

    @Test
    void negativesFollowTheSplitColumnOfTheNearestRow() throws IOException {
        Plan plan = plan(0, SplitBy.DAY, in("valid", row("lab", 4 * 3600, 3)), in("test", row("lab", 20 * 3600, 3)));
        List<Sample> drawn = plan.negatives(EarlierSet.NONE)
                .draw(days -> Map.of(days.get(0), List.of(days.get(0).window())));
        assertThat(drawn)
                .hasSize(NEGATIVES)
                .allMatch(negative -> negative.split()
                        == (negative.request().start().atZone(PACIFIC).getHour() < 12 ? Split.VALID : Split.TEST));
    }

    private static Plan plan(long seed, SplitBy splitBy, Row... rows) {
        var settings = new PlanSettings(
                Duration.ofSeconds(3),
                Duration.ofSeconds(2),
                false,
                List.of(50.0, 30.0, 20.0),
                splitBy,
                seed,
                NEGATIVES,
                0,
                Duration.ofSeconds(300),
                Set.of(),
                false,
                "");
        return new Plan(List.of(Source.of("list", Manifest.of(List.of(rows)))), settings, null);
    }

    private static Row row(String feed, int secondsFromMidnight, double seconds) {
        Instant start = MIDNIGHT.plusSeconds(secondsFromMidnight);
        return Row.of(ClipRequest.feed(feed).from(start).lasting(Duration.ofMillis((long) (seconds * 1000))), "Calls");
    }

    private static Row in(String split, Row row) {
        return Row.of(row.request().orElseThrow(), row.text(), Map.of("Split", split));
    }

    private static LocalDate day(Sample sample) {
        return LocalDate.ofInstant(sample.request().start(), PACIFIC);
    }
}
