package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.recording.FileTime;
import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Alignment;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What the headers alone say of a survey, so that what cannot work is refused before any audio is read.
 *
 * @param binSeconds the length of a bin; with one a file, that of the longest
 */
public record SurveyPlan(List<AudioBin.Stretch> audio, FrequencyAxes frequencies, int bins, double binSeconds) {
    /** Bins that leave out more of the audio than this get a warning. */
    private static final double UNUSED_SHARE = 0.1;

    public static SurveyPlan of(List<Recording> recordings, SurveySettings settings, SurveyNotes notes) {
        checkRecorders(recordings, notes);
        checkZone(recordings, settings.names().zone(), notes);
        checkDateOrder(recordings, settings.names().zone(), notes);
        BinRules rules = settings.bins();
        List<ContinuousAudio> runs = RecordingTimeline.of(recordings, settings, notes);
        if (runs.isEmpty()) {
            throw notes.nothing("no audio is left after skipping "
                    + (settings.calibration().toneHertz() > 0 ? "the tone" : Numbers.seconds(settings.skip()) + " s")
                    + " of each file");
        }
        List<AudioBin.Stretch> audio = inRange(runs, rules, notes);
        int count = 0;
        double used = 0;
        long longest = 0;
        var usedUpTo = new HashMap<ContinuousAudio, Long>();
        var bins = new BinCutter(audio, rules);
        for (AudioBin bin = bins.next(); bin != null; bin = bins.next()) {
            count = Math.incrementExact(count);
            for (AudioBin.Stretch stretch : bin.stretches()) {
                long from = Math.max(stretch.from(), usedUpTo.getOrDefault(stretch.run(), 0L));
                used += (double) (stretch.to() - from) / stretch.run().sampleRate;
                usedUpTo.put(stretch.run(), stretch.to());
                longest = Math.max(longest, stretch.end() - bin.start());
            }
        }
        checkUse(audio.stream().mapToDouble(AudioBin.Stretch::seconds).sum(), used, rules, notes);
        SortedSet<Integer> rates =
                audio.stream().map(stretch -> stretch.run().sampleRate).collect(Collectors.toCollection(TreeSet::new));
        if (rates.size() > 1) {
            notes.warn("the sample rates differ " + rates
                    + ": the full band follows each file's own, and what a file cannot hold is NaN");
        }
        double binSeconds = rules.perFile() ? longest / 1e9 : rules.seconds();
        return new SurveyPlan(audio, FrequencyAxes.of(settings, binSeconds, rates, notes), count, binSeconds);
    }

    /** Returns the audio from the survey's start to its end. */
    private static List<AudioBin.Stretch> inRange(List<ContinuousAudio> runs, BinRules rules, SurveyNotes notes) {
        Instant first = Instant.EPOCH.plusNanos(runs.get(0).start);
        Instant last = Instant.EPOCH.plusNanos(runs.get(runs.size() - 1).end());
        Instant from = rules.start() == null || rules.start().isBefore(first) ? first : rules.start();
        Instant to = rules.end() == null || rules.end().isAfter(last) ? last : rules.end();
        List<AudioBin.Stretch> audio = runs.stream()
                .filter(run -> from.isBefore(to))
                .map(run -> new AudioBin.Stretch(run, 0, run.frames())
                        .between(RecordingTimeline.nanos(from), RecordingTimeline.nanos(to)))
                .filter(stretch -> stretch.frames() > 0)
                .toList();
        if (audio.isEmpty()) {
            throw notes.nothing(
                    "no audio lies between --start and --end; the recordings run from " + first + " to " + last);
        }
        return audio;
    }

    private static void checkUse(double seconds, double used, BinRules rules, SurveyNotes notes) {
        String sparse = "under " + Numbers.plain(rules.minFill()) + " full; try a shorter --binsize, a lower --min-fill"
                + (rules.alignment() == Alignment.START ? "" : " or --align start");
        if (used == 0) {
            throw notes.nothing("the " + Numbers.rounded(seconds, 3) + " s of audio leave every bin of "
                    + Numbers.seconds(rules.size()) + " s " + sparse);
        }
        if (used < seconds * (1 - UNUSED_SHARE)) {
            notes.warn(Math.round(100 * (1 - used / seconds)) + "% of the audio is not used, because its bins are "
                    + sparse);
        }
    }

    /** Names that have the day first, read with the year first, put each day of a deployment in another year. */
    private static void checkDateOrder(List<Recording> recordings, ZoneId zone, SurveyNotes notes) {
        List<LocalDate> dates = recordings.stream()
                .map(r -> LocalDate.ofInstant(r.time().start(), zone))
                .distinct()
                .toList();
        if (dates.stream().map(LocalDate::getYear).distinct().count() > 1
                && dates.stream().map(LocalDate::getDayOfMonth).distinct().count() == 1) {
            notes.warn("the files are dated " + dates.get(0) + ", " + dates.get(1)
                    + " and so on; if their names have the day first, give --time-pattern, such as ddMMyy_HHmmss");
        }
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
                .filter(time -> time.source() == FileTime.Source.USERS_ZONE)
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
