package io.orcaclip.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.orcaclip.clip.Channel;
import io.orcaclip.noise.internal.archive.HourFileName;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PsdSettingsTest {
    private static final String STORED_DEFAULTS = """
            {"version":1,"convention":"one-sided-psd","clock":"UTC","delta_t_s":1,"delta_f_hz":1,"bands":"12oct",\
            "samplerate_hz":48000,"channel":"mix","clock_offset_s":2}""";

    /** Archives that exist depend on both. The fingerprint is from sha256sum. */
    @Test
    void theStoredFormAndItsFingerprintNeverChange() {
        assertThat(PsdSettings.defaults().toJson()).isEqualTo(STORED_DEFAULTS);
        assertThat(HourFileName.fingerprint(PsdSettings.defaults())).isEqualTo("c814b85e");
    }

    @Test
    void everySettingSurvivesBeingStored() {
        var calibrated = PsdSettings.builder()
                .deltaT(Duration.ofMillis(500))
                .deltaF(10)
                .bands("50 Hz")
                .sampleRate(44_100)
                .channel(Channel.RIGHT)
                .clockOffset(Duration.ofMillis(-1500))
                .sensitivity(-172.8, 2.5);
        for (var builder : List.of(calibrated, PsdSettings.builder().orcasound(PsdSettings.PACIFIC))) {
            assertThat(PsdSettings.fromJson(builder.build().toJson())).isEqualTo(builder.build());
        }
    }

    @Test
    void aNewerFormatIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PsdSettings.fromJson("{\"version\": 2, \"layout\": {}}"))
                .withMessageContaining("use a newer orcaclip");
    }

    @Test
    void settingsThatDoNotFitNameTheOption() {
        Map.of(
                        "divide an hour", PsdSettings.builder().deltaT(Duration.ofSeconds(7)),
                        "--delta-t times --delta-f", PsdSettings.builder().deltaT(Duration.ofMillis(500)),
                        "divide half the sample rate", PsdSettings.builder().deltaF(7),
                        "not NaN", PsdSettings.builder().deltaF(Double.NaN),
                        "above the Nyquist frequency", PsdSettings.builder().bands("30000hz"),
                        "narrower than the bins",
                                PsdSettings.builder().bands("50hz").deltaF(100),
                        "24001 columns", PsdSettings.builder().bands("1hz"),
                        "one channel", PsdSettings.builder().channel(Channel.BOTH),
                        "--sample-rate", PsdSettings.builder().sampleRate(8000),
                        "no calibration",
                                PsdSettings.builder()
                                        .orcasound(PsdSettings.PACIFIC)
                                        .sensitivity(-170, 2))
                .forEach((words, builder) -> assertThatIllegalArgumentException()
                        .isThrownBy(builder::build)
                        .withMessageContaining(words));
    }
}
