package io.orcaclip.noise.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.noise.netcdf.NetcdfWriter;
import io.orcaclip.noise.recording.FileTimes;
import io.orcaclip.noise.recording.Inventory;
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
final class SurveyRun {
    private final Settings settings;
    private final int threads;
    private final Path input;
    private final Path out;
    private final Notes notes = new Notes();

    SurveyRun(Settings settings, int threads, Path input, Path out) {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".nc") || Files.isDirectory(out)) {
            throw new IllegalArgumentException("a survey is saved in a file whose name ends in .nc, not in " + out);
        }
        this.settings = settings;
        this.threads = threads;
        this.input = input;
        this.out = out;
    }

    SurveyReport compute(DoubleConsumer fractionDone) throws IOException {
        return compute(inventory(), fractionDone);
    }

    SurveyReport update(DoubleConsumer fractionDone) throws IOException {
        Optional<Saved> saved =
                Saved.in(out).filter(file -> file.settings().equals(Attributes.digest(settings, input)));
        if (saved.isPresent() && !Files.exists(input)) {
            return saved.get().report(List.of(input + " is gone; keeping the survey that was made of it"));
        }
        Inventory inventory = inventory();
        if (saved.isPresent() && saved.get().recordings().equals(Attributes.digest(inventory))) {
            return saved.get().report(List.of());
        }
        return compute(inventory, fractionDone);
    }

    private Inventory inventory() throws IOException {
        return Inventory.of(
                input,
                settings.subfolders(),
                new FileTimes(settings.timePattern(), settings.zone()),
                settings.channel());
    }

    private SurveyReport compute(Inventory inventory, DoubleConsumer fractionDone) throws IOException {
        inventory.skipped().forEach(notes::skip);
        inventory.warnings().forEach(notes::warn);
        if (inventory.recordings().isEmpty()) {
            throw notes.nothing(input + " holds no WAV or FLAC recording"
                    + (inventory.skipped().isEmpty()
                            ? (settings.subfolders() ? "" : "; its subfolders were not searched")
                            : " that can be used"));
        }
        Plan plan = Plan.of(inventory.recordings(), settings, notes);
        int longestName = inventory.recordings().stream()
                .mapToInt(r -> r.name().getBytes(UTF_8).length)
                .max()
                .orElseThrow();
        var layout = new Layout(settings, plan.frequencies(), longestName);
        Optional<Feature> source = settings.spdSource();
        var spd = new Spd(
                source.map(s -> plan.frequencies().centres(s).length).orElse(0),
                settings.spdStep(),
                settings.percentiles());
        Path folder = writableFolder();
        int written = 0;
        try (var writer = new NetcdfWriter(folder);
                var workers = new Workers(new Bins(plan.runs(), settings), settings, plan.frequencies(), threads)) {
            for (int done = 1; done <= plan.bins(); done++) {
                Workers.Outcome outcome = workers.next();
                if (outcome instanceof Workers.Measured measured) {
                    writer.append(layout.record(written++, measured.bin(), measured.values()));
                    source.map(measured.values()::get).ifPresent(spd::add);
                } else if (outcome instanceof Workers.Lost lost) {
                    notes.skip(lost.file());
                }
                fractionDone.accept((double) done / plan.bins());
            }
            if (written == 0) {
                throw notes.nothing("no bin of " + input + " could be read");
            }
            var fixed = new ArrayList<>(layout.coordinates());
            source.ifPresent(feature -> fixed.addAll(layout.spd(feature, spd)));
            var attributes = Attributes.of(settings, plan.frequencies(), input, inventory, notes);
            ClipStore.directory(folder)
                    .write(String.valueOf(out.getFileName()), stream -> writer.writeTo(stream, attributes, fixed));
        }
        return new SurveyReport(out, written, inventory.recordings().size(), notes.skipped(), notes.warnings(), false);
    }

    private Path writableFolder() throws IOException {
        Path folder = Objects.requireNonNull(out.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
        return folder;
    }
}
