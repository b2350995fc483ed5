package io.orcaclip.training.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipRequest;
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
import io.orcaclip.training.internal.folder.EarlierAudio;
import io.orcaclip.training.internal.folder.ExportFolder;
import io.orcaclip.training.internal.folder.Ownership;
import io.orcaclip.training.internal.folder.Shards;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.internal.plan.Plan;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Sample;
import io.orcaclip.training.internal.plan.Seeded;
import io.orcaclip.training.internal.plan.Source;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One export: plans the samples, cuts them all, and only then packs the splits and writes the lists and the card. */
public final class Export {
    private final Source source;
    private final PlanSettings settings;
    private final OutputSettings output;
    private final Clipper clipper;
    private final ExportListener listener;
    private final WavFormat format;
    private final Plan plan;

    public Export(
            Source source, PlanSettings settings, OutputSettings output, Clipper clipper, ExportListener listener) {
        this.source = source;
        this.settings = settings;
        this.output = output;
        this.clipper = clipper;
        this.listener = listener;
        this.format = SampleCutter.format(clipper);
        if (output.audio() == AudioType.FLAC && format.sampleFormat() == SampleFormat.F32) {
            throw new IllegalArgumentException(
                    "FLAC cannot hold floats. Use s16 or s24 samples, or set " + ExportSetting.AUDIO + " to wav.");
        }
        this.plan = new Plan(source, settings);
    }

    public ExportReport estimate(@Nullable Path root) throws IOException {
        if (root != null) Ownership.check(root, identity(), output.replace());
        List<KeptSample> samples = Stream.concat(
                        plan.samples().stream(), plan.negatives().estimate(settings.negatives()).stream())
                .map(sample -> new KeptSample(sample, "", estimatedBytes(sample)))
                .toList();
        return findings(samples, plan.leftOut()).report(0);
    }

    public ExportReport writeTo(Path root) throws IOException {
        if (plan.samples().isEmpty() && plan.leftOut().stream().allMatch(LeftOut::isFailure)) return estimate(root);
        try (var folder = new ExportFolder(root, identity(), audioIdentity(), output.replace())) {
            var earlier = new EarlierAudio(folder);
            var cutting = new Cutting(clipper, settings, output, folder, earlier, listener);
            cutting.add(plan.samples(), "Cutting samples");
            if (settings.negatives() > 0 && !cutting.kept().isEmpty()) cutting.addNegatives(plan.negatives());
            List<KeptSample> kept = cutting.kept();
            List<LeftOut> leftOut = Stream.concat(plan.leftOut().stream(), cutting.leftOut().stream())
                    .toList();
            ExportReport report = findings(kept, leftOut).report(cutting.reused());
            // An archive that is down, or the wrong one, must not cost the set that is there.
            if (kept.isEmpty() && !plan.samples().isEmpty() && earlier.isSet()) return report;

            List<Sample> shown =
                    ContactSheet.choose(kept.stream().map(KeptSample::sample).toList(), settings.seed());
            List<Path> pictures = new ArrayList<>();
            for (Sample sample : shown) pictures.add(cutting.picture(sample));

            Set<String> keys = kept.stream().map(KeptSample::key).collect(Collectors.toSet());
            earlier.takeApart(keys);
            Columns columns = Columns.of(kept.stream().map(KeptSample::description));
            pack(folder, columns, kept);

            Map<String, ExportFolder.Content> files = new HashMap<>();
            files.put(ExportFolder.LEFT_OUT, out -> CsvLists.writeLeftOut(leftOut, out));
            files.put(ExportFolder.INDEX, out -> CsvLists.writeIndex(columns, kept, out));
            if (!kept.isEmpty()) {
                var card = new DataCard(
                        source, settings, output.layout(), output.audio(), format, clipper.archive(), output.command());
                files.put(ExportFolder.CONTACT_SHEET, out -> ContactSheet.write(pictures, out));
                files.put(
                        ExportFolder.CARD,
                        out -> out.write(card.text(kept, shown, report).getBytes(UTF_8)));
            }
            leftOut.forEach(left -> keys.add(left.key()));
            folder.finish(files, keys, Set.copyOf(pictures));
            return report;
        }
    }

    private void pack(ExportFolder folder, Columns columns, List<KeptSample> kept) throws IOException {
        var stage = new Stage(listener, "Packing", kept.size());
        if (output.layout() == Layout.WEBDATASET) {
            new Shards(folder, columns, output.audio(), output.shardSize(), settings.seed())
                    .write(kept, stage::oneDone);
        } else {
            new AudioFolder(folder, columns, output.audio()).write(kept, stage::oneDone);
        }
    }

    private Findings findings(List<KeptSample> kept, List<LeftOut> leftOut) {
        return new Findings(plan, settings, output.layout(), format.sampleRate(), kept, leftOut);
    }

    /** On healthy audio from Orcasound, FLAC saves 7 to 11 bits a sample at 48 kHz, and 6 to 9 at 16 kHz. */
    private long estimatedBytes(Sample sample) {
        long frames = sample.frames(format.sampleRate());
        if (output.audio() == AudioType.WAV) return format.fileSize(frames);
        int savedBits = format.sampleRate() > 24_000 ? 8 : 7;
        return frames * format.channels() * (8L * format.sampleFormat().bytes() - savedBits) / 8;
    }

    /** Two exports with one identity are the same export, perhaps with other rows or from a mirror of the archive. */
    private String identity() {
        List<Object> parts = Arrays.asList(
                output.sourceName(), output.layout(), output.audio(), output.shardSize(), settings, clipName());
        return "export " + Long.toHexString(Seeded.hash(0, parts.toString()));
    }

    private String audioIdentity() {
        return Long.toHexString(Seeded.hash(
                0, clipName() + " " + output.audio() + " " + clipper.archive().uri()));
    }

    /** A clip's key differs whenever its rate, channel, format, clock offset or playlist does. */
    private String clipName() {
        return clipper.key(ClipRequest.feed("any").from(Instant.EPOCH).lasting(Duration.ofSeconds(1)));
    }
}
