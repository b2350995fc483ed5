package io.orcaclip.noise.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeGridTest {
    @ParameterizedTest
    @CsvSource({
        "America/Los_Angeles, 2025-03-08T00:00:00Z",
        "America/Los_Angeles, 2025-11-01T00:00:00Z",
        "America/Santiago, 2025-04-05T00:00:00Z",
        "Asia/Kathmandu, 2025-01-01T00:00:00Z"
    })
    void slotsHoldTheirTimesAndMeetWhenClocksChange(ZoneId zone, Instant start) {
        for (int minutes : List.of(1, 60, 90, 120, 360, 1440)) {
            var times = new TimeGrid(Duration.ofMinutes(minutes), zone);
            Span slot = times.around(EpochMicros.of(start));
            for (long time = EpochMicros.of(start);
                    time < EpochMicros.of(start) + 3 * EpochMicros.DAY;
                    time += 60 * EpochMicros.SECOND) {
                if (time >= slot.end()) {
                    assertThat(times.around(time).start()).isEqualTo(slot.end());
                    slot = times.around(time);
                }
                assertThat(times.around(time))
                        .as("%d minutes at %s", minutes, EpochMicros.instant(time))
                        .isEqualTo(slot);
            }
        }
    }
}
