package io.orcaclip.worker.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Window;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.worker.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageCommandTest {
    @Test
    void drawsABarForEachDay() {
        var coverage = new Coverage(
                window("11T12:00:00", "14T00:00:00"),
                List.of(window("11T18:00:00", "12T06:10:00"), window("12T12:00:00", "12T17:50:00")));
        assertThat(CoverageChart.draw("bush_point", coverage)).isEqualTo("""
                2025-09-11T18:00:00.000Z to 2025-09-12T06:10:00.000Z  12 h 10 min
                2025-09-12T12:00:00.000Z to 2025-09-12T17:50:00.000Z  5 h 50 min

                UTC         00:00       06:00       12:00       18:00
                2025-09-11                          ············████████████   50.00%
                2025-09-12  ████████████▒···········███████████▒············   50.00%
                2025-09-13  ················································    0.00%
                            █ audio   ▒ some audio   · none

                bush_point has audio for 30.00% of the period: 18 h of 60 h, in 2 intervals.
                """);
    }

    @Test
    void aShortPeriodFillsTheBar() {
        var coverage =
                new Coverage(window("12T10:00:00", "12T10:08:00"), List.of(window("12T10:02:00", "12T10:08:00")));
        assertThat(CoverageChart.draw("bush_point", coverage)).contains("""
                UTC         10:00:00                                10:08:00
                2025-09-12  ············████████████████████████████████████   75.00%
                """);
    }

    @Test
    void roundingNeverClaimsAllOrNothing() {
        Window day = window("12T00:00:00", "13T00:00:00");
        assertThat(CoverageChart.percent(new Coverage(day, List.of(window("12T00:00:01", "13T00:00:00")))))
                .isEqualTo("99.99");
        assertThat(CoverageChart.percent(new Coverage(day, List.of(window("12T00:00:00", "12T00:00:01")))))
                .isEqualTo("0.01");
        assertThat(CoverageChart.percent(new Coverage(day, List.of(day)))).isEqualTo("100.00");
    }

    @Test
    void reportsARestartAcrossMidnightAsJson(@TempDir Path archive) throws IOException {
        var recording = Recording.of(Signal.tone(440, 0.1), 20, 1);
        recording.writeFolder(archive, "rpi_bush_point", at("11T23:59:48").getEpochSecond(), Form.LEGACY);
        recording.writeFolder(archive, "rpi_bush_point", at("12T00:00:28").getEpochSecond(), Form.DATED);
        Run run = Run.orcaclip(
                "coverage",
                "--feed=bush-point",
                "--start=2025-09-11T23:59:40Z",
                "--duration=60",
                "--json",
                "--archive=" + archive);
        JsonNode json = run.json();
        assertThat(json.get("intervals").findValuesAsText("start"))
                .containsExactly("2025-09-11T23:59:50Z", "2025-09-12T00:00:30Z");
        assertThat(json.get("percent").asDouble()).isCloseTo(50, within(0.1));
        assertThat(json.get("days").findValuesAsText("date")).containsExactly("2025-09-11", "2025-09-12");
        assertThat(json.at("/days/0/covered_s").asDouble()).isEqualTo(10);
    }

    @Test
    void feedsListsTheHydrophones() throws IOException {
        assertThat(Run.orcaclip("feeds").out()).containsPattern("bush_point +Bush Point +48.0337 +-122.6040 +feed_");
        JsonNode feeds = Run.orcaclip("feeds", "--json").json().get("feeds");
        assertThat(feeds.findValuesAsText("node")).hasSize(8).contains("rpi_orcasound_lab");
    }

    private static Window window(String start, String end) {
        return new Window(at(start), at(end));
    }

    private static Instant at(String dayAndTime) {
        return Instant.parse("2025-09-" + dayAndTime + "Z");
    }
}
