package io.orcaclip.noise.survey;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensitivityTableTest {
    @TempDir
    Path dir;

    private SensitivityTable read(String text) throws IOException {
        return SensitivityTable.read(Files.writeString(dir.resolve("table.csv"), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "500,-170.5\n12000,-181\n",
                "500;G:-170.5\n12000;G:-181\n",
                "130\n500;-170,5\n12 000;-181\n",
                "500,-170.5,,\n12000,-181,,\n,,,\n",
                "500;-170,5\r\n12.000;-181\r\n",
                "  500   -170.5\n 12000  -181\n",
                "Fréquence\tOCV\n500\t−170,5\n12000\t−181\n",
                "Hydrophone 7, 0.1 to 200 kHz\nF,RVS\n500,-170.5\n\"12,000\",-181\n",
                "Freq,M\nkHz,dB\n0.5,-170.5\n12,-181\n",
                "Frequencies in kHz\n0.5 -170.5\n12 -181\n",
                "500 Hz,-170.5 dB\n12 kHz,-181 dB\n",
                "-170.5,5e2\n-181,1.2E+04\n",
                "n,Hz,OCV,phase\n1,500,-170.5,-3\n2,12000,-181,12\n",
                "frequency;sensitivity\n500;A:-170.5\n12000;A:-181\n"
            })
    void readsWhatMakersSupply(String text) throws IOException {
        assertThat(read(text).points()).isEqualTo(Map.of(500.0, -170.5, 12_000.0, -181.0));
    }

    @Test
    void readsUtf16() throws IOException {
        assertThat(SensitivityTable.read(Files.writeString(dir.resolve("t.txt"), "500\t-170\n1000\t-180\n", UTF_16))
                        .at(750))
                .isEqualTo(-175);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "500,-170/1000,loud/2000,-171 | line 2",
                "500,170/1000,-171/2000,-171 | line 1",
                "500,-170,-172/1000,-171,-173 | which column holds the sensitivity",
                "1,500,-170/2,1000,-171 | which column holds the frequency",
                "1,000;-170/2,000;-171 | decimals or thousands",
                "500,170/1000,171 | negative sensitivity",
                "500,-170/1000,-171,5 | more cells",
                "500,/1000,-171/2000,-171 | line 1",
                "500,-1.5/1000,-2 | absolute",
                "500,-170/500,-171 | two sensitivities"
            })
    void namesWhatItCannotRead(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
