package io.orcaclip.training.internal;

import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.hls.Window;
import io.orcaclip.training.ExportListener;
import io.orcaclip.training.internal.audio.SampleCutter;
import io.orcaclip.training.internal.audio.Spectrogram;
import io.orcaclip.training.internal.card.ContactSheet;
import io.orcaclip.training.internal.folder.Checksum;
import io.orcaclip.training.internal.folder.EarlierAudio;
import io.orcaclip.training.internal.folder.ExportFolder;
import io.orcaclip.training.internal.folder.Journal;
import io.orcaclip.training.internal.plan.Description;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.internal.plan.Negatives;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Sample;
import io.orcaclip.training.quality.Flag;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Gets the audio of samples, from an earlier run or from the archive, and sorts them into kept and left out. */
final class Cutting {
    /** Enough to keep the cores busy while most wait for the network. More only fill the heap with decoded audio. */
    private static final int REMOTE_SAMPLES_AT_ONCE = 12;

    private static final long HEAP_PER_SAMPLE = 32L << 20;
    /** For each negative that is wanted, so many may fail their checks before the search ends. */
    private static final int TRIES_PER_NEGATIVE = 10;

    private final Clipper clipper;
    private final PlanSettings settings;
    private final boolean cutAgain;
    private final ExportFolder folder;
    private final EarlierAudio earlier;
    private final ExportListener listener;
    private final SampleCutter cutter;
    private final Workers workers;
    private final List<KeptSample> kept = Collections.synchronizedList(new ArrayList<>());
    private final List<LeftOut> leftOut = Collections.synchronizedList(new ArrayList<>());
    private final AtomicInteger unreachableInARow = new AtomicInteger();
    private int reused;

    Cutting(
            Clipper clipper,
            PlanSettings settings,
            OutputSettings output,
            ExportFolder folder,
            EarlierAudio earlier,
            ExportListener listener) {
        this.clipper = clipper;
        this.settings = settings;
        this.cutAgain = output.cutAgain();
        this.folder = folder;
        this.earlier = earlier;
        this.listener = listener;
        this.cutter = new SampleCutter(clipper, output.audio());
        boolean local = "file".equals(clipper.archive().uri().getScheme());
        long wanted = Math.max(
                local ? 1 : REMOTE_SAMPLES_AT_ONCE, 2L * Runtime.getRuntime().availableProcessors());
        this.workers = new Workers((int)
                Math.max(1, Math.min(wanted, Runtime.getRuntime().maxMemory() / HEAP_PER_SAMPLE)));
    }

    /** The samples that will probably be on the contact sheet get their pictures on the way. */
    void add(List<Sample> samples, String stageName) throws IOException {
        List<Sample> missing = new ArrayList<>();
        for (Sample sample : samples) {
            if (!reuse(sample)) missing.add(sample);
        }
        Set<Sample> pictured = Set.copyOf(ContactSheet.choose(samples, settings.seed()));
        var stage = new Stage(listener, stageName, missing.size());
        workers.forEach(missing, sample -> {
            cut(sample, pictured.contains(sample));
            stage.oneDone();
        });
    }

    /** Draws again for each negative that fails its checks. */
    void addNegatives(Negatives negatives) throws IOException {
        long wanted = (long) kept.size() + settings.negatives();
        long tries = (long) TRIES_PER_NEGATIVE * (settings.negatives() + TRIES_PER_NEGATIVE);
        while (kept.size() < wanted && tries > 0) {
            List<Sample> drawn = negatives.draw((int) (wanted - kept.size()), this::audioIn);
            if (drawn.isEmpty()) return;
            add(drawn, "Cutting negatives");
            tries -= drawn.size();
        }
    }

    /** Returns the file of a kept sample's spectrogram. */
    Path picture(Sample sample) throws IOException {
        Path file = folder.picture(
                sample.key(), folder.journal().find(sample.key()).orElseThrow().checksum());
        if (!Files.exists(file) || Files.size(file) != Spectrogram.WIDTH * Spectrogram.HEIGHT) {
            Spectrogram picture = spectrogram(sample);
            try (var pcm = clipper.pcm(sample.request())) {
                pcm.forEach(block -> picture.add(block.samples()));
            }
            Files.write(file, picture.pixels());
        }
        return file;
    }

    List<KeptSample> kept() {
        return kept.stream()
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

    /** A window with a gap is always cut again, because segments can arrive late. */
    private boolean reuse(Sample sample) throws IOException {
        Optional<Journal.Entry> known = folder.journal().find(sample.key());
        if (cutAgain || known.isEmpty() || known.get().flags().contains(Flag.GAP)) return false;
        boolean wanted = known.get().flags().stream().noneMatch(settings::leavesOut);
        if (wanted && !earlier.has(sample.key())) return false;
        if (keepOrLeaveOut(sample, known.get())) reused++;
        return true;
    }

    private void cut(Sample sample, boolean pictured) throws IOException {
        if (sample.frames(clipper.sampleRate()) == 0) {
            leftOut.add(LeftOut.of(sample, LeftOut.FAILED, sample.request() + " is shorter than one frame of audio."));
            return;
        }
        Path file = folder.waitingAudio(sample.key());
        Spectrogram picture = pictured ? spectrogram(sample) : null;
        try {
            Set<Flag> flags = cutter.cut(sample.request(), file, picture == null ? samples -> {} : picture::add);
            unreachableInARow.set(0);
            var entry = new Journal.Entry(List.copyOf(flags), Files.size(file), Checksum.of(file));
            earlier.forget(sample.key());
            folder.journal().add(sample.key(), entry);
            if (picture != null) Files.write(folder.picture(sample.key(), entry.checksum()), picture.pixels());
            if (keepOrLeaveOut(sample, entry)) return;
        } catch (NoAudioException e) {
            // A feed with no audio anywhere near is more likely a wrong archive or a wrong year than a gap.
            boolean isGap = e.audioBefore().isPresent() || e.audioAfter().isPresent();
            leftOut.add(
                    LeftOut.of(sample, isGap ? Flag.GAP.toString() : LeftOut.FAILED, String.valueOf(e.getMessage())));
        } catch (ClipException e) {
            stopIfUnreachable(e);
            leftOut.add(LeftOut.of(sample, LeftOut.FAILED, String.valueOf(e.getMessage())));
        }
        Files.deleteIfExists(file);
    }

    private boolean keepOrLeaveOut(Sample sample, Journal.Entry audio) {
        List<Flag> flags = new ArrayList<>(audio.flags());
        if (sample.description().doubtfulTime()) flags.add(Flag.DOUBTFUL_TIME);
        List<Flag> reasons = flags.stream().filter(settings::leavesOut).toList();
        if (reasons.isEmpty()) {
            kept.add(new KeptSample(sample, Flag.join(flags), audio.bytes()));
        } else {
            leftOut.add(LeftOut.flagged(sample, reasons));
        }
        return reasons.isEmpty();
    }

    private Map<ClipRequest, List<Window>> audioIn(List<ClipRequest> days) throws IOException {
        Map<ClipRequest, List<Window>> audio = new ConcurrentHashMap<>();
        workers.forEach(days, day -> {
            try {
                audio.put(day, clipper.coverage(day).intervals());
                unreachableInARow.set(0);
            } catch (ClipException e) {
                stopIfUnreachable(e);
                leftOut.add(new LeftOut(
                        "", day, Description.BACKGROUND, LeftOut.FAILED, "No negatives from " + e.getMessage()));
            }
        });
        return audio;
    }

    /** Spares thousands of samples their retries. Any answer, even an error, may be about one sample alone. */
    private void stopIfUnreachable(ClipException failure) throws IOException {
        if (!couldNotConnect(failure)) {
            unreachableInARow.set(0);
        } else if (unreachableInARow.incrementAndGet() >= 2 * workers.threads()) {
            throw new IOException(
                    "The archive cannot be reached. Run the export again to resume. " + failure.getMessage(), failure);
        }
    }

    private static boolean couldNotConnect(@Nullable Throwable failure) {
        return failure != null && (failure instanceof ConnectException || couldNotConnect(failure.getCause()));
    }

    private Spectrogram spectrogram(Sample sample) {
        return new Spectrogram(clipper.sampleRate(), clipper.channel().count(), sample.frames(clipper.sampleRate()));
    }
}
