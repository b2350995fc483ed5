import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyCsv;
import io.orcaclip.noise.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Prints all that a saved survey holds, through the API of the first release. */
class PrintSurvey {
    public static void main(String[] args) throws IOException {
        try (SurveyFile survey = SurveyFile.open(Path.of(args[0]))) {
            System.out.println(survey.features() + " " + survey.bands() + " " + survey.binSeconds());
            for (int bin = 0; bin < survey.bins(); bin++) {
                System.out.println(survey.bin(bin).start());
                for (Feature feature : survey.features()) {
                    if (feature.isPerBand() || feature.isSpectrum()) {
                        System.out.println(feature + " " + Arrays.toString(survey.values(feature, bin)));
                    }
                }
            }
            SurveyCsv.write(survey, System.out);
            SurveyCsv.writeSpd(survey, System.out);
        }
    }
}
