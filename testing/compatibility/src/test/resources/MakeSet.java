import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Archive;
import io.orcaclip.training.ExportReport;
import io.orcaclip.training.TrainingSet;
import io.orcaclip.training.quality.Flag;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Plans and writes a set from an archive's manifest, through the API of the release 5eeca1b. */
class MakeSet {
    public static void main(String[] args) throws IOException {
        Clipper.Builder clipper = Clipper.builder().archive(Archive.at(Path.of(args[0]).toUri())).sampleRate(8000);
        TrainingSet set = TrainingSet.of(Manifest.read(Path.of(args[0], "manifest.csv")))
                .window(Duration.ofSeconds(18))
                .split(40, 30, 30)
                .seed(7)
                .keep(Flag.HUM)
                .origin("manifest.csv", "java MakeSet");
        System.out.println(set.plan(clipper, null).samplesBySplit());
        ExportReport report = set.export(clipper, Path.of(args[1]));
        System.out.println(report.samplesBySplit() + " " + report.duration() + " " + report.audioBytes() + " "
                + report.leftOutByReason() + " " + report.failures());
    }
}
