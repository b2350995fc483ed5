package io.orcaclip.noise;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.psd.LiveListener;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.noise.psd.PsdReport;
import io.orcaclip.noise.query.Distribution;
import io.orcaclip.noise.query.Level;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.noise.query.NoiseBand;
import io.orcaclip.noise.query.NoisePlots;
import io.orcaclip.noise.query.NoiseQuery;
import io.orcaclip.noise.query.Spectrum;
import io.orcaclip.noise.store.NoiseStore;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The types that docs/noise.md lists must be kept, and so must any that their signatures name. */
class PublicApiTest {
    private static final List<Class<?>> DOCUMENTED = List.of(
            PsdSettings.class,
            PsdSettings.Builder.class,
            Sensitivity.class,
            NoRowsException.class,
            UnreadableFileException.class,
            PsdPipeline.class,
            PsdReport.class,
            LiveListener.class,
            LiveListener.Levels.class,
            NoiseArchive.class,
            NoiseQuery.class,
            NoiseBand.class,
            Level.class,
            Spectrum.class,
            Distribution.class,
            NoisePlots.class,
            Band.class);

    @Test
    void theApiNamesNoOtherTypeButTheStoreThatSparkNeeds() {
        Pattern ownType = Pattern.compile("io\\.orcaclip\\.noise(\\.[a-z]+)*\\.[A-Z][\\w$]*");
        List<String> documented = DOCUMENTED.stream().map(Class::getName).toList();
        assertThat(DOCUMENTED.stream()
                        .flatMap(type -> Stream.<Executable>concat(
                                Stream.of(type.getMethods()), Stream.of(type.getConstructors())))
                        .flatMap(member ->
                                ownType.matcher(member.toGenericString()).results())
                        .map(MatchResult::group)
                        .filter(name -> !documented.contains(name)))
                .containsExactly(NoiseStore.class.getName());
    }
}
