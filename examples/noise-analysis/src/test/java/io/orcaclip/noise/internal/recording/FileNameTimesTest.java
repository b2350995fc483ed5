package io.orcaclip.noise.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.noise.survey.Instrument;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileNameTimesTest {
    /** Two hours ahead of UTC in June. */
    private static final ZoneId BRUSSELS = ZoneId.of("Europe/Brussels");

    private static Instant start(FileNameTimes names, String name) throws IOException {
        StatedStart stated = names.of(name).start();
        return stated.utc() != null ? stated.utc() : names.inZone(stated.clock());
    }

    @ParameterizedTest
    @CsvSource({
        "67416073.210610033655.wav, , 01:36:55",
        "20200101_000000/20120101.210610033655.flac, , 01:36:55",
        "AMAR173.4.20210610T033655Z.wav, , 03:36:55",
        "AMAR173.1.32000.M36-V35-100.20210610T033655.250Z.wav, , 03:36:55.250",
        "210610033655_0001.wav, , 01:36:55",
        "SITE_210610_033655.x.wav, , 01:36:55",
        "SITE_210610T033655Z.wav, , 03:36:55",
        "SanctSound_CI01_01_671379494_210610033655.flac, , 01:36:55",
        "sample_210610033655.wav, , 01:36:55",
        "033655_20210610_A1.wav, , 01:36:55",
        "SBW1234_20210610_033655.wav, , 01:36:55",
        "PAM_20210610_033655_125.wav, , 01:36:55.125",
        "PAM_20210610_033655_1.wav, , 01:36:55",
        "REC_20210610_033655_001.wav, , 01:36:55",
        "REC_20210610_033655_600.wav, , 01:36:55",
        "20210610_033655.60C18030.WAV, , 01:36:55",
        "20210610_033655.2.wav, , 01:36:55",
        "20210610T033655.60C18030.WAV, , 01:36:55",
        "20210610T033655.123456AB.WAV, , 01:36:55",
        "20210610T033655.125.wav, , 01:36:55.125",
        "20210610T133655.123456+1000_REC.flac, , 03:36:55.123456",
        "channelA_2021-06-10_03-36-55.wav, , 01:36:55",
        "20210610033655.WAV, , 01:36:55",
        "x_20210610_033655-0001.wav, , 01:36:55",
        "x_20210610_033655_Zeebrugge.wav, , 01:36:55",
        "x_20210609T203655-0700.wav, , 03:36:55",
        "x_20210609_223655_UTC-5.wav, , 03:36:55",
        "x_20210610_092155_GMT+0545.wav, , 03:36:55",
        "x_20210610_033655_UTC-0001.wav, , 03:36:55",
        "x_20210609_233655(-0400).wav, , 03:36:55",
        "2021-06-10_03-36-55+00.flac, , 03:36:55",
        "x_2021-06-10T04:36:55+01:00.wav, , 03:36:55",
        "rpi-orcasound-lab_2021_06_09_20_36_55_PDT.wav, , 03:36:55",
        "orcasound_lab_20210610T033655_300s.wav, , 03:36:55",
        "orcasound_lab_20210610T033655_2.5s_0a1b2c3d.wav, , 03:36:55",
        "site 4 10.06.2021 03h36.wav, dd.MM.yyyy HH'h'mm, 01:36:00",
        "a(1)_100621-033655.wav, (?)_%d%m%y-%H%M%S, 01:36:55",
        "2021/161/rec_033655.wav, yyyy/DDD/*_HHmmss, 01:36:55",
        "unit7_1623296215.wav, %s, 03:36:55",
        "20210610T033655.5+0100.wav, yyyyMMddTHHmmss.SSSXXX, 02:36:55.500"
    })
    void readsTheStart(String name, String pattern, String utc) throws IOException {
        assertThat(start(new FileNameTimes(pattern, BRUSSELS, null), name))
                .isEqualTo(Instant.parse("2021-06-10T" + utc + "Z"));
    }

    @ParameterizedTest
    @CsvSource({
        "recording.wav, --time-pattern",
        "x_201206100336.wav, --time-pattern",
        "20210610_033655/take1.wav, --time-pattern",
        "7.210231033655.wav, is no date",
        "x_20210328_023000.wav, never happened",
        "x_20211031_023000.wav, --tz +02:00"
    })
    void neverGuesses(String name, String message) {
        assertThatThrownBy(() -> start(new FileNameTimes(null, BRUSSELS, null), name))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anInstrumentSettlesANameThatReadsTwoWays() throws IOException {
        assertThat(start(new FileNameTimes(null, null, Instrument.SOUNDTRAP), "x_201206100336.wav"))
                .isEqualTo(Instant.parse("2020-12-06T10:03:36Z"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "yyyyMMdd", "yyyymmdd_HHmmss", "YYYYMMDD_hhmmss", "%Y%m%d_%H%m"})
    void refusesAPatternThatCannotDateAFile(String pattern) {
        assertThatThrownBy(() -> new FileNameTimes(pattern, BRUSSELS, null)).hasMessageContaining("write it like");
    }
}
