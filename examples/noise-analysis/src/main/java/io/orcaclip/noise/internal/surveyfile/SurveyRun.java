package io.orcaclip.noise.internal.surveyfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.noise.internal.binning.BinCutter;
import io.orcaclip.noise.internal.binning.SurveyNotes;
import io.orcaclip.noise.internal.binning.SurveyPlan;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.LevelHistograms;
import io.orcaclip.noise.internal.measure.BinOutcome;
import io.orcaclip.noise.internal.measure.BinWorkers;
import io.orcaclip.noise.internal.netcdf.NetcdfWriter;
import io.orcaclip.noise.internal.recording.FoundRecordings;
import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.internal.recording.RecordingSearch;
import io.orcaclip.noise.internal.recording.ReferenceTone;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyReport;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** One survey, from its recordings to its file. */
public final class SurveyRun {
    private final SurveySettings settings;
    private final int threads;
    private final Path input;
    private final Path out;
    private final SurveyNotes notes = new SurveyNotes();

    public SurveyRun(SurveySettings settings, int threads, Path input, Path out) {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".nc") || Files.isDirectory(out)) {
            throw new IllegalArgumentException("a survey is saved in a file whose name ends in .nc, not in " + out);
        }
        this.settings = settings;
        this.threads = threads;
        this.input = input;
        this.out = out;
    }

    /** With {@code reuse}, keeps the file if these settings made it, and the recordings are unchanged or gone. */
    public SurveyReport run(boolean reuse, DoubleConsumer fractionDone) throws IOException {
        Optional<EarlierSurvey> saved = reuse ? EarlierSurvey.in(out) : Optional.empty();
        saved = saved.filter(
                file -> file.has(GlobalAttributes.SETTINGS_DIGEST, GlobalAttributes.digest(settings, input)));
        if (saved.isPresent() && !Files.exists(input)) {
            return saved.get().report(List.of(input + " is gone; keeping the survey that was made of it"));
        }
        var inventory = new RecordingSearch(input, settings.names(), settings.channel()).run(settings.subfolders());
        if (saved.isPresent()
                && saved.get().has(GlobalAttributes.RECORDINGS_DIGEST, GlobalAttributes.digest(inventory))) {
            return saved.get().report(List.of());
        }
        return compute(inventory, fractionDone);
    }

    private SurveyReport compute(FoundRecordings inventory, DoubleConsumer fractionDone) throws IOException {
        inventory.skipped().forEach(notes::skip);
        inventory.warnings().forEach(notes::warn);
        if (inventory.recordings().isEmpty()) {
            throw notes.nothing(input + " holds no WAV or FLAC recording"
                    + (inventory.skipped().isEmpty()
                            ? (settings.subfolders() ? "" : "; its subfolders were not searched")
                            : " that can be used"));
        }
        List<Recording> recordings = withTones(inventory.recordings());
        SurveyPlan plan = SurveyPlan.of(recordings, settings, notes);
        int longestName = inventory.recordings().stream()
                .mapToInt(r -> r.name().getBytes(UTF_8).length)
                .max()
                .orElseThrow();
        var layout = new SurveyVariables(settings, plan.frequencies(), longestName);
        Optional<Feature> source = settings.spectra().stream().findFirst().filter(first -> settings.has(Feature.SPD));
        var spd = new LevelHistograms(
                source.map(s -> plan.frequencies().centres(s).length).orElse(0), settings.spd());
        Path folder = writable(Objects.requireNonNull(out.toAbsolutePath().getParent()));
        int written = 0;
        var summary = new QualitySummary();
        try (var writer = new NetcdfWriter(folder);
                var workers = new BinWorkers(
                        new BinCutter(plan.audio(), settings.bins()), settings, plan.frequencies(), threads)) {
            for (int done = 1; done <= plan.bins(); done++) {
                BinOutcome outcome = workers.next();
                if (outcome instanceof BinOutcome.Measured measured) {
                    writer.append(layout.record(written++, measured));
                    summary.add(measured);
                    source.map(measured.values()::get).ifPresent(spd::add);
                } else if (outcome instanceof BinOutcome.MostlyZeros zeros) {
                    summary.add(zeros);
                } else if (outcome instanceof BinOutcome.Unreadable lost) {
                    notes.skip(lost.file());
                }
                fractionDone.accept((double) done / plan.bins());
            }
            if (written == 0) {
                throw notes.nothing("no bin of " + input
                        + summary.warnings().stream()
                                .findFirst()
                                .map(zeros -> " is left: " + zeros)
                                .orElse(" could be read"));
            }
            notes.warnFirst(summary.warnings());
            var fixed = new ArrayList<>(layout.coordinates());
            source.ifPresent(feature -> fixed.addAll(layout.spd(feature, spd)));
            var attributes = GlobalAttributes.of(settings, plan, input, inventory, recordings, notes);
            ClipStore.directory(folder)
                    .write(String.valueOf(out.getFileName()), stream -> writer.writeTo(stream, attributes, fixed));
        }
        int files = inventory.recordings().size();
        return new SurveyReport(out, written, files, notes.skipped(), notes.warnings(), false, inventory.datedBy());
    }

    private List<Recording> withTones(List<Recording> recordings) {
        double hertz = settings.calibration().toneHertz();
        if (hertz == 0) {
            return recordings;
        }
        List<Recording> calibrated =
                ReferenceTone.findIn(recordings, hertz, settings.channel(), notes::skip, notes::warn);
        if (calibrated.isEmpty()) {
            throw notes.nothing("no file has a usable tone of " + Numbers.plain(hertz)
                    + " Hz that starts in its first minute and lasts a second; check --calibration-tone and --channel");
        }
        return calibrated;
    }

    /** Makes a folder if need be, and fails if it cannot be written to. */
    public static Path writable(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
        return folder;
    }
}
