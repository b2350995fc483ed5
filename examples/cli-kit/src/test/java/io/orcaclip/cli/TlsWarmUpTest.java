package io.orcaclip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsWarmUpTest {
    @ParameterizedTest
    @CsvSource({
        "clip --feed lab, true",
        "clip --archive https://example.org, true",
        "clip --archive=s3://bucket, true",
        "clip --playlist http://example.org/a.m3u8?from=https:, false",
        "clip --archive folder, false",
        "clip --archive, false",
        "clip --help, false"
    })
    void onlyACommandThatWillSpeakTlsPaysForIt(String line, boolean needed) {
        assertThat(TlsWarmUp.needsTls(line.split(" ", -1))).isEqualTo(needed);
    }
}
