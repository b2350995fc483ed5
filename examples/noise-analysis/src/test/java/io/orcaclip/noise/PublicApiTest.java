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
import io.orcaclip.noise.store.NoiseSource;
import io.orcaclip.noise.store.NoiseStore;
import io.orcaclip.noise.survey.Alignment;
import io.orcaclip.noise.survey.Calibration;
import io.orcaclip.noise.survey.DailySpectra;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Instrument;
import io.orcaclip.noise.survey.Passband;
import io.orcaclip.noise.survey.Quality;
import io.orcaclip.noise.survey.SensitivityTable;
import io.orcaclip.noise.survey.Spd;
import io.orcaclip.noise.survey.Survey;
import io.orcaclip.noise.survey.SurveyCsv;
import io.orcaclip.noise.survey.SurveyFile;
import io.orcaclip.noise.survey.SurveyReport;
import io.orcaclip.noise.survey.dataset.Dataset;
import io.orcaclip.noise.survey.dataset.Deployment;
import io.orcaclip.noise.survey.plot.DatasetPlots;
import io.orcaclip.noise.survey.plot.SurveyPlots;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The types that docs/noise.md and docs/surveys.md list must be kept, and so must any that their signatures name. */
class PublicApiTest {
    static final List<Class<?>> DOCUMENTED = List.of(
            PsdSettings.class,
            Sensitivity.class,
            NoRowsException.class,
            UnreadableFileException.class,
            PsdPipeline.class,
            PsdReport.class,
            LiveListener.class,
            NoiseArchive.class,
            NoiseQuery.class,
            NoiseBand.class,
            Level.class,
            Spectrum.class,
            Distribution.class,
            NoisePlots.class,
            Band.class,
            PlotStyle.class,
            Quality.class,
            Instrument.class,
            DailySpectra.class,
            NoiseStore.class,
            NoiseSource.class,
            Survey.class,
            SurveyReport.class,
            Calibration.class,
            SensitivityTable.class,
            Feature.class,
            Passband.class,
            Alignment.class,
            SurveyFile.class,
            Spd.class,
            SurveyCsv.class,
            Dataset.class,
            Deployment.class,
            SurveyPlots.class,
            DatasetPlots.class);

    @Test
    void theApiNamesNoOtherType() {
        Pattern ownType = Pattern.compile("io\\.orcaclip\\.noise(\\.[a-z]+)*\\.[A-Z]\\w*");
        List<String> documented = DOCUMENTED.stream().map(Class::getName).toList();
        assertThat(DOCUMENTED.stream()
                        .flatMap(type -> Stream.of(type.getNestMembers()))
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(type -> Stream.<Executable>concat(
                                Stream.of(type.getMethods()), Stream.of(type.getConstructors())))
                        .flatMap(member ->
                                ownType.matcher(member.toGenericString()).results())
                        .map(MatchResult::group)
                        .filter(name -> !documented.contains(name)))
                .isEmpty();
    }
}
