package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that depend on the date, or on waiting. */
class PassingTimeTest {
    private Lab lab;
    private LoopbackBucket bucket;

    @BeforeEach
    void serve(@TempDir Path root) throws IOException {
        lab = new Lab(root);
        bucket = LoopbackBucket.serve(Files.createDirectories(lab.archive()));
        lab.write(Lab.minute());
    }

    @AfterEach
    void stop() {
        bucket.close();
    }

    private Clipper.Builder at(FakeTime time) {
        return lab.clipper().archive(Archive.at(bucket.uri())).time(time);
    }

    @ParameterizedTest
    @CsvSource({"47, true", "49, false"})
    void aPlaylistIsKeptOnceItEndedTwoDaysAgo(int hoursLater, boolean askedAgain) {
        Instant now = Lab.ZERO.plus(Duration.ofHours(hoursLater));
        var cached = at(new FakeTime(now)).cache(lab.root().resolve("cache"));
        Lab.samples(cached, 12, 14);
        int before = bucket.requests().size();

        Lab.samples(cached, 12, 14);

        assertThat(bucket.requests().stream().skip(before).anyMatch(request -> request.endsWith(".m3u8")))
                .isEqualTo(askedAgain);
    }

    @ParameterizedTest
    @CsvSource({"503, 280, true", "429, 280, true", "503, 320, false", "500, 60, false"})
    void aJobThatWasWorkingWaitsOutAnOutageOfFiveMinutes(int status, int seconds, boolean goesOn) throws IOException {
        var time = new FakeTime(Lab.at(3600));
        try (var mirror = new Mirror(bucket)) {
            mirror.status =
                    path -> path.endsWith(".m3u8") && time.now().isBefore(Lab.at(3600 + seconds)) ? status : 302;
            var builder = at(time).archive(Archive.at(mirror.uri()));

            if (goesOn) {
                assertThat(Lab.samples(builder, 2, 3)).isEqualTo(Lab.samples(lab.clipper(), 2, 3));
            } else {
                assertThatThrownBy(() -> Lab.samples(builder, 2, 3)).hasMessageContaining("HTTP " + status);
            }
        }
    }

    @Test
    void anAddressThatHasNeverAnsweredIsNotWaitedFor() {
        var time = new FakeTime(Lab.at(3600));
        bucket.close();

        assertThatThrownBy(() -> Lab.samples(at(time), 0, 1)).hasMessageContaining("cannot connect, 8 attempts");
    }

    @Test
    void pausesBetweenAttemptsDoubleUpToFiveSeconds() {
        var time = new FakeTime(Lab.at(3600));
        bucket.close();

        assertThatThrownBy(() -> Lab.samples(at(time).limits(Limits.defaults().withAttempts(10)), 0, 1))
                .hasMessageContaining("10 attempts");

        long[] longest = {50, 100, 200, 400, 800, 1600, 3200, 5000, 5000};
        assertThat(time.pauses).hasSize(longest.length);
        for (int i = 0; i < longest.length; i++) {
            assertThat(time.pauses.get(i).toMillis()).isBetween(longest[i] / 2, longest[i]);
        }
    }
}
