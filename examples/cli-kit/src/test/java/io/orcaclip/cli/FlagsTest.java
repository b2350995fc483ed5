package io.orcaclip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Setting;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class FlagsTest {
    @Test
    void everySettingHasAFlagThatExists() {
        var options = Stream.of(new SourceOptions(), new ClipOptions(), new ManifestOptions())
                .flatMap(group -> CommandSpec.forAnnotatedObject(group).options().stream())
                .map(OptionSpec::longestName)
                .toList();

        // Each command declares its own --out.
        assertThat(Stream.of(Setting.values()).filter(setting -> setting != Setting.STORE))
                .allSatisfy(setting ->
                        assertThat(Flags.forSettings(setting.javaName())).isIn(options));
    }

    @Test
    void aSuggestedValueIsSpelledAsOnTheCommandLine() {
        String message =
                Setting.ON_GAP.javaCall(GapPolicy.SILENCE) + ", " + Setting.COLUMN.javaCall(Manifest.Field.END, "NAME")
                        + " or " + Setting.PLAYLIST_START.javaName() + " with " + Flags.declare("Own.setting", "--own");

        assertThat(Flags.forSettings(message))
                .isEqualTo("--gaps silence, --column end=NAME or --playlist-start with --own");
    }
}
