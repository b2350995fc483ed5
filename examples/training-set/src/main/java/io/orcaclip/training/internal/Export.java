package io.orcaclip.training.internal;

import io.orcaclip.clip.Clipper;
import io.orcaclip.training.AudioType;
import io.orcaclip.training.ExportListener;
import io.orcaclip.training.ExportReport;
import io.orcaclip.training.Layout;
import io.orcaclip.training.internal.audio.SampleCutter;
import io.orcaclip.training.internal.card.ContactSheet;
import io.orcaclip.training.internal.card.DataCard;
import io.orcaclip.training.internal.folder.AudioFolder;
import io.orcaclip.training.internal.folder.Columns;
import io.orcaclip.training.internal.folder.CsvLists;
import io.orcaclip.training.internal.folder.ExportFolder;
import io.orcaclip.training.internal.folder.NextSet;
import io.orcaclip.training.internal.folder.Ownership;
import io.orcaclip.training.internal.folder.SetFiles;
import io.orcaclip.training.internal.folder.SetIndex;
import io.orcaclip.training.internal.folder.Shards;
import io.orcaclip.training.internal.plan.EarlierSet;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.internal.plan.Negatives;
import io.orcaclip.training.internal.plan.Plan;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Sample;
import io.orcaclip.training.internal.source.Source;
import io.orcaclip.training.quality.Flag;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One export: plans the samples, cuts them all, puts the new set together, and only then replaces the old one. */
public final class Export {
    /** All that an export is given. The builder is the one that made the clipper. */
    public record Job(
            List<Source> sources,
            PlanSettings settings,
            OutputSettings output,
            Clipper clipper,
            Clipper.Builder builder,
            ExportListener listener) {}

    private final Job job;
    private final OutputSettings output;
    private final WavFormat format;
    private final EarlierSet keepTest;
    private final Plan plan;

    public Export(Job job) throws IOException {
        this.job = job;
        this.output = job.output();
        this.format = SampleCutter.format(job.clipper());
        if (output.audio() == AudioType.FLAC && format.sampleFormat() == SampleFormat.F32) {
            throw new IllegalArgumentException(
                    "FLAC cannot hold floats. Use s16 or s24 samples, or set " + ExportSetting.AUDIO + " to wav.");
        }
        Path kept = output.keepTest();
        this.keepTest = kept == null ? EarlierSet.NONE : SetIndex.read(kept);
        this.plan = new Plan(job.sources(), job.settings(), kept == null ? null : keepTest);
    }

    /** Takes every day to have audio, and each window to pass the checks unless it failed them before. */
    public ExportReport estimate(@Nullable Path root) throws IOException {
        boolean carriesOn = root != null && Ownership.check(root, Fingerprints.identity(job), output.replace());
        EarlierSet present = root == null ? EarlierSet.NONE : SetIndex.readIfPresent(root);
        EarlierSet before = present.isEmpty() ? keepTest : present;
        Negatives negatives = plan.negatives(carriesOn && !present.isEmpty() ? present : keepTest);

        List<Sample> samples = new ArrayList<>(negatives.earlier());
        samples.addAll(negatives.draw(days ->
                days.stream().collect(Collectors.toMap(day -> day, day -> List.of(day.window())))));
        List<LeftOut> leftOut = new ArrayList<>(plan.leftOut());
        for (Sample sample : plan.samples()) {
            List<Flag> flags = Arrays.stream(Flag.values())
                    .filter(flag -> job.settings().leavesOut(flag)
                            && before.reasonFor(sample.key()).contains(flag.toString()))
                    .toList();
            if (flags.isEmpty()) samples.add(sample);
            else leftOut.add(LeftOut.flagged(sample, flags));
        }
        List<KeptSample> kept = samples.stream()
                .map(sample -> new KeptSample(sample, "", estimatedBytes(sample)))
                .toList();
        return new Findings(job, plan, negatives, kept, leftOut).report(0, before, false, List.of());
    }

    public ExportReport writeTo(Path root) throws IOException {
        if (plan.samples().isEmpty() && plan.leftOut().stream().allMatch(LeftOut::isFailure)) return estimate(root);
        try (var folder = new ExportFolder(
                root, Fingerprints.identity(job), Fingerprints.audio(job), output.replace(), output.keepTest())) {
            EarlierSet present = SetIndex.readIfPresent(root);
            EarlierSet before = present.isEmpty() ? keepTest : present;
            Negatives negatives = plan.negatives(folder.carriesOn() && !present.isEmpty() ? present : keepTest);
            Heap.requireRoomToWrite(plan.samples().size() + negatives.wanted());
            var losses = new Losses(plan, present, keepTest, output.allowFailures());
            var pictures = new Pictures(folder, job.clipper());

            var cutting = new Cutting(job, plan, folder.audio(), pictures, losses);
            cutting.add(plan.samples(), "Cutting samples");
            if (!cutting.kept().isEmpty()) cutting.addNegatives(negatives);

            List<KeptSample> kept = cutting.kept();
            List<LeftOut> leftOut = Stream.concat(plan.leftOut().stream(), cutting.leftOut().stream())
                    .toList();
            List<String> objections = losses.objections(kept, leftOut);
            ExportReport report = new Findings(job, plan, negatives, kept, leftOut)
                    .report(cutting.reused(), before, objections.isEmpty(), objections);
            if (objections.isEmpty()) write(folder, pictures, kept, leftOut, report);
            return report;
        }
    }

    private void write(
            ExportFolder folder, Pictures pictures, List<KeptSample> kept, List<LeftOut> leftOut, ExportReport report)
            throws IOException {
        List<Sample> shown = ContactSheet.choose(
                kept.stream().map(KeptSample::sample).toList(), job.settings().seed());
        List<Path> pictureFiles = new ArrayList<>();
        for (Sample sample : shown) pictureFiles.add(pictures.fileOf(sample));

        NextSet next = folder.next();
        Columns columns = Columns.of(kept);
        var stage = new Stage(job.listener(), "Packing", kept.size());
        if (output.layout() == Layout.WEBDATASET) {
            new Shards(
                            next,
                            folder.audio(),
                            columns,
                            output.audio(),
                            output.shardSize(),
                            job.settings().seed())
                    .write(kept, stage::oneDone);
        } else {
            new AudioFolder(next, folder.audio(), columns, output.audio()).write(kept, stage::oneDone);
        }
        next.write(SetFiles.INDEX, out -> CsvLists.writeIndex(columns, kept, out));
        next.write(SetFiles.LEFT_OUT, out -> CsvLists.writeLeftOut(leftOut, out));
        Set<String> keys = Stream.concat(
                        kept.stream().map(KeptSample::key), leftOut.stream().map(LeftOut::key))
                .collect(Collectors.toSet());
        next.write(SetFiles.JOURNAL, out -> folder.audio().writeJournal(keys, out));

        String card = null;
        if (!kept.isEmpty()) {
            next.write(SetFiles.CONTACT_SHEET, out -> ContactSheet.write(pictureFiles, out));
            card = new DataCard(
                            job.sources(),
                            job.settings(),
                            keepTest,
                            output.layout(),
                            output.audio(),
                            format,
                            job.clipper().archive(),
                            output.command())
                    .text(kept, shown, report);
        }
        folder.commit(card, Set.copyOf(pictureFiles));
    }

    /** On healthy audio from Orcasound, FLAC saves 7 to 11 bits a sample at 48 kHz, and 6 to 9 at 16 kHz. */
    private long estimatedBytes(Sample sample) {
        long frames = sample.frames(format.sampleRate());
        if (output.audio() == AudioType.WAV) return format.fileSize(frames);
        int savedBits = format.sampleRate() > 24_000 ? 8 : 7;
        return frames * format.channels() * (8L * format.sampleFormat().bytes() - savedBits) / 8;
    }
}
