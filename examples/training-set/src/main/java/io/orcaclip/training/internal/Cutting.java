package io.orcaclip.training.internal;

import io.orcaclip.cli.Background;
import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Window;
import io.orcaclip.training.internal.audio.SampleCutter;
import io.orcaclip.training.internal.audio.Spectrogram;
import io.orcaclip.training.internal.card.ContactSheet;
import io.orcaclip.training.internal.folder.Journal;
import io.orcaclip.training.internal.folder.StoredAudio;
import io.orcaclip.training.internal.plan.Description;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.internal.plan.Negatives;
import io.orcaclip.training.internal.plan.Plan;
import io.orcaclip.training.internal.plan.Sample;
import io.orcaclip.training.quality.Flag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Gets the audio of samples, from the disk or from the archive, and sorts them into kept and left out. */
final class Cutting {
    /** Enough to keep the cores busy while most wait for the network. More only fill the heap with decoded audio. */
    private static final int REMOTE_SAMPLES_AT_ONCE = 12;

    private static final long HEAP_PER_SAMPLE = 32L << 20;
    /** For each negative that is wanted, so many may fail their checks before the search ends. */
    private static final int TRIES_PER_NEGATIVE = 10;

    private final Export.Job job;
    private final Plan plan;
    private final StoredAudio audio;
    private final Pictures pictures;
    private final Losses losses;
    private final SampleCutter cutter;
    private final int threads;
    private final Map<String, KeptSample> kept = new ConcurrentHashMap<>();
    private final List<LeftOut> leftOut = Collections.synchronizedList(new ArrayList<>());
    private int reused;

    Cutting(Export.Job job, Plan plan, StoredAudio audio, Pictures pictures, Losses losses) {
        this.job = job;
        this.plan = plan;
        this.audio = audio;
        this.pictures = pictures;
        this.losses = losses;
        this.cutter = new SampleCutter(job.clipper(), job.output().audio());
        boolean local = "file".equals(job.clipper().archive().uri().getScheme());
        long wanted = Math.max(
                local ? 1 : REMOTE_SAMPLES_AT_ONCE, 2L * Runtime.getRuntime().availableProcessors());
        this.threads = (int) Math.max(1, Math.min(wanted, Runtime.getRuntime().maxMemory() / HEAP_PER_SAMPLE));
    }

    /** The samples that will probably be on the contact sheet get their pictures on the way. */
    void add(List<Sample> samples, String stageName) throws IOException {
        List<Sample> missing = new ArrayList<>();
        for (Sample sample : samples) {
            if (job.output().cutAgain() || !reuse(sample)) missing.add(sample);
        }
        Set<Sample> pictured =
                Set.copyOf(ContactSheet.choose(samples, job.settings().seed()));
        var stage = new Stage(job.listener(), stageName, missing.size());
        Background.forEach("orcaclip-export", threads, missing, sample -> {
            cut(sample, pictured.contains(sample));
            stage.oneDone();
        });
    }

    /** Draws again for each negative that fails its checks. */
    void addNegatives(Negatives negatives) throws IOException {
        List<Sample> drawn = negatives.earlier().isEmpty() ? negatives.draw(this::audioIn) : negatives.earlier();
        long tries = TRIES_PER_NEGATIVE * (negatives.wanted() + TRIES_PER_NEGATIVE);
        while (!drawn.isEmpty() && tries > 0) {
            add(drawn, "Cutting negatives");
            drawn.stream().filter(sample -> !kept.containsKey(sample.key())).forEach(negatives::giveUp);
            tries -= drawn.size();
            drawn = negatives.draw(this::audioIn);
        }
    }

    List<KeptSample> kept() {
        return kept.values().stream()
                .sorted(Comparator.comparing(KeptSample::sample, Sample.BY_FEED_AND_TIME))
                .toList();
    }

    List<LeftOut> leftOut() {
        return leftOut.stream()
                .sorted(Comparator.comparing(LeftOut::key).thenComparing(LeftOut::detail))
                .toList();
    }

    int reused() {
        return reused;
    }

    private boolean reuse(Sample sample) throws IOException {
        Optional<Journal.Entry> known =
                audio.reuse(sample.key(), flags -> reasons(sample, flags).isEmpty());
        if (known.isPresent() && keepOrLeaveOut(sample, known.get())) reused++;
        return known.isPresent();
    }

    private void cut(Sample sample, boolean pictured) throws IOException {
        if (sample.frames(job.clipper().sampleRate()) == 0) {
            leaveOut(LeftOut.of(sample, LeftOut.FAILED, sample.request() + " is shorter than one frame of audio."));
            return;
        }
        Path file = audio.newFile(sample.key());
        Spectrogram picture = pictured ? pictures.blank(sample) : null;
        try {
            SampleCutter.Result cut =
                    cutter.cut(sample.request(), file, picture == null ? samples -> {} : picture::add);
            Journal.Entry entry = audio.add(sample.key(), cut.flags(), cut.padded());
            losses.noteGaps(sample, cut.gaps());
            if (picture != null) pictures.save(sample, picture);
            if (keepOrLeaveOut(sample, entry)) return;
        } catch (NoAudioException e) {
            // A feed with no audio anywhere near is more likely a wrong archive or a wrong year than a gap.
            boolean isGap = e.audioBefore().isPresent() || e.audioAfter().isPresent();
            losses.noteGaps(sample, List.of(sample.request().window()));
            leaveOut(LeftOut.of(sample, isGap ? Flag.GAP.toString() : LeftOut.FAILED, String.valueOf(e.getMessage())));
        } catch (ClipException e) {
            losses.stopIfHopeless(sample.key(), e);
            leaveOut(LeftOut.of(sample, LeftOut.FAILED, String.valueOf(e.getMessage())));
        }
        Files.deleteIfExists(file);
    }

    private boolean keepOrLeaveOut(Sample sample, Journal.Entry entry) {
        List<Flag> flags = new ArrayList<>(entry.flags());
        if (sample.description().doubtfulTime()) flags.add(Flag.DOUBTFUL_TIME);
        List<Flag> reasons = reasons(sample, flags);
        if (reasons.isEmpty()) {
            kept.put(sample.key(), new KeptSample(sample, Flag.join(flags), entry.bytes()));
        } else {
            leaveOut(LeftOut.flagged(sample, reasons));
        }
        return reasons.isEmpty();
    }

    private List<Flag> reasons(Sample sample, List<Flag> flags) {
        return plan.isFixed(sample.key())
                ? List.of()
                : flags.stream().filter(job.settings()::leavesOut).toList();
    }

    /** A drawn window that fails a check is nobody's row, and another takes its place. */
    private void leaveOut(LeftOut left) {
        if (left.isFailure() || !left.description().equals(Description.DRAWN)) leftOut.add(left);
    }

    /** A day on which the archive lacks even the samples that are there would hand its negatives to other days. */
    private Map<ClipRequest, List<Window>> audioIn(List<ClipRequest> days) throws IOException {
        Map<ClipRequest, Coverage> found = new ConcurrentHashMap<>();
        Background.forEach("orcaclip-export", threads, days, day -> {
            try {
                found.put(day, job.clipper().coverage(day));
            } catch (ClipException e) {
                losses.stopIfHopeless("", e);
                noNegativesFrom(day, String.valueOf(e.getMessage()));
            }
        });
        Map<ClipRequest, Sample> absent = new HashMap<>();
        for (KeptSample one : kept()) {
            ClipRequest window = one.sample().request();
            Coverage day = found.get(Negatives.dayOf(window));
            if (day != null
                    && one.isWhole()
                    && day.intervals().stream()
                            .allMatch(part -> part.overlap(window.window()).isEmpty())) {
                absent.putIfAbsent(Negatives.dayOf(window), one.sample());
            }
        }
        absent.forEach((day, sample) ->
                noNegativesFrom(day, day + ": the archive no longer has the audio of " + sample.key()));
        return found.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, day -> day.getValue().intervals()));
    }

    private void noNegativesFrom(ClipRequest day, String why) {
        leftOut.add(new LeftOut("", day, Description.DRAWN, LeftOut.FAILED, "No negatives from " + why));
    }
}
