package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.recording.FileTime;
import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Alignment;
import java.time.ZoneId;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What the headers alone say of a survey, so that what cannot work is refused before any audio is read. */
public record SurveyPlan(List<ContinuousAudio> runs, FrequencyAxes frequencies, int bins) {
    /** Bins that leave out more of the audio than this get a warning. */
    private static final double UNUSED_SHARE = 0.1;

    public static SurveyPlan of(List<Recording> recordings, SurveySettings settings, SurveyNotes notes) {
        checkRecorders(recordings, notes);
        checkZone(recordings, settings.zone(), notes);
        List<ContinuousAudio> runs = RecordingTimeline.of(recordings, settings, notes);
        double seconds = runs.stream()
                .mapToDouble(run -> (double) run.frames() / run.sampleRate)
                .sum();
        int count = 0;
        double used = 0;
        var bins = new BinCutter(runs, settings);
        for (AudioBin bin = bins.next(); bin != null; bin = bins.next()) {
            count = Math.incrementExact(count);
            used += bin.seconds();
        }
        String sparse =
                "under " + Numbers.plain(settings.minFill()) + " full; try a shorter --binsize, a lower --min-fill"
                        + (settings.alignment() == Alignment.START ? "" : " or --align start");
        if (count == 0) {
            throw notes.nothing(
                    runs.isEmpty()
                            ? "no audio is left after skipping " + Numbers.seconds(settings.skip()) + " s of each file"
                            : "the " + Numbers.rounded(seconds, 3)
                                    + " s of audio leave every bin of " + Numbers.seconds(settings.binSize()) + " s "
                                    + sparse);
        }
        if (used < seconds * (1 - UNUSED_SHARE)) {
            notes.warn(Math.round(100 * (1 - used / seconds)) + "% of the audio is not used, because its bins are "
                    + sparse);
        }
        SortedSet<Integer> rates =
                runs.stream().map(run -> run.sampleRate).collect(Collectors.toCollection(TreeSet::new));
        if (rates.size() > 1) {
            notes.warn("the sample rates differ " + rates
                    + ": the full band follows each file's own, and what a file cannot hold is NaN");
        }
        return new SurveyPlan(runs, FrequencyAxes.of(settings, rates, notes), count);
    }

    private static void checkRecorders(List<Recording> recordings, SurveyNotes notes) {
        List<String> feeds = recordings.stream()
                .map(Recording::time)
                .filter(time -> time.source() == FileTime.Source.SIDECAR)
                .map(FileTime::recorder)
                .distinct()
                .toList();
        if (feeds.size() > 1) {
            throw new IllegalArgumentException("these clips are of several feeds (" + String.join(", ", feeds)
                    + "); survey one feed's folder at a time");
        }
        List<String> names = recordings.stream()
                .map(r -> r.time().recorder())
                .distinct()
                .limit(2)
                .toList();
        if (names.size() > 1) {
            notes.warn("the files' names start differently ('" + names.get(0) + "', '" + names.get(1)
                    + "'), and one calibration is used for all");
        }
    }

    private static void checkZone(List<Recording> recordings, ZoneId zone, SurveyNotes notes) {
        var offsets = recordings.stream()
                .map(Recording::time)
                .filter(time -> time.source() == FileTime.Source.LOCAL_NAME)
                .map(time -> zone.getRules().getOffset(time.start()))
                .distinct()
                .toList();
        if (offsets.size() > 1) {
            notes.warn("the clocks in " + zone
                    + " changed during these recordings; if the recorder's did not, give a fixed offset, such as --tz "
                    + offsets.get(0));
        }
    }
}
