package io.orcaclip.training.internal;

import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.training.internal.plan.EarlierSet;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.internal.plan.Plan;
import io.orcaclip.training.internal.plan.Sample;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/**
 * Decides whether a run went so badly that its result must not be written. A set that is there is never replaced by one
 * that lacks something for a new fault. Kept splits are never written with a sample missing.
 */
final class Losses {
    /** A sample may end in up to 100 ms of padding, and still count as whole. */
    private static final Duration PADDING = Duration.ofMillis(100);

    private final Plan plan;
    private final EarlierSet present;
    private final EarlierSet keepTest;
    private final boolean protectsPresent;
    private final Map<String, Sample> lostAudio = new ConcurrentSkipListMap<>();

    /** {@code present} is the set that the folder holds. */
    Losses(Plan plan, EarlierSet present, EarlierSet keepTest, boolean allowFailures) {
        this.plan = plan;
        this.present = present;
        this.keepTest = keepTest;
        this.protectsPresent = !present.isEmpty() && !allowFailures;
    }

    /** Takes note of the parts of a window that the archive lacks. They are a loss if a set has them. Thread-safe. */
    void noteGaps(Sample sample, List<Window> gaps) {
        EarlierSet set = plan.isFixed(sample.key()) ? keepTest : protectsPresent ? present : EarlierSet.NONE;
        if (gaps.stream().anyMatch(gap -> hasAudio(set, sample.request().feed(), gap))) {
            lostAudio.put(sample.key(), sample);
        }
    }

    /** Spares thousands of samples their retries, if the archive is out of reach or the result is lost anyway. */
    void stopIfHopeless(String key, ClipException failure) throws IOException {
        if (failure instanceof ArchiveException && (Outage.caused(failure) || plan.isFixed(key))) {
            throw new IOException(
                    "The archive has failed, so nothing was changed. Run the export again to resume. "
                            + failure.getMessage(),
                    failure);
        }
        if (failure instanceof ArchiveException && protectsPresent && isNewFailure(key)) {
            throw new IOException(failure.getMessage() + " " + setStays(), failure);
        }
    }

    /** Returns why the result must not be written; nothing if it may. */
    List<String> objections(List<KeptSample> kept, List<LeftOut> leftOut) {
        List<String> objections = new ArrayList<>();
        lostAudio.values().stream()
                .findFirst()
                .ifPresent(first -> objections.add("The archive now lacks audio that it had, in " + lostAudio.size()
                        + " of the windows, such as " + first.request() + "."));
        Set<String> keys = kept.stream().map(KeptSample::key).collect(Collectors.toSet());
        if (plan.samples().stream()
                .map(Sample::key)
                .anyMatch(key -> plan.isFixed(key) && (!keys.contains(key) || lostAudio.containsKey(key)))) {
            objections.add("Nothing was written, because the valid and test splits of " + keepTest.name()
                    + " cannot be cut in full. Give an archive that has them.");
        } else if (!objections.isEmpty() || (protectsPresent && wouldHarm(keys, leftOut))) {
            objections.add(setStays());
        }
        return objections;
    }

    private boolean wouldHarm(Set<String> keys, List<LeftOut> leftOut) {
        long unreadable = leftOut.stream()
                .filter(left -> left.reason().equals(LeftOut.UNREADABLE))
                .count();
        boolean removes = present.samples().stream().anyMatch(sample -> !keys.contains(sample.key()));
        return (keys.isEmpty() && !plan.samples().isEmpty())
                || (removes && unreadable > present.unreadableRows())
                || leftOut.stream().anyMatch(left -> left.reason().equals(LeftOut.FAILED) && isNewFailure(left.key()));
    }

    private boolean isNewFailure(String key) {
        return !present.reasonFor(key).equals(LeftOut.FAILED);
    }

    private String setStays() {
        return "The set in " + present.name() + " is left as it was. Mend the cause and run the export again, or take"
                + " what can be cut with " + ExportSetting.ALLOW_FAILURES + ".";
    }

    private static boolean hasAudio(EarlierSet set, Feed feed, Window gap) {
        if (gap.duration().compareTo(PADDING.multipliedBy(2)) <= 0) return false;
        var inner = ClipRequest.feed(feed)
                .from(gap.start().plus(PADDING))
                .to(gap.end().minus(PADDING));
        return set.overlapping(inner).stream()
                .anyMatch(other -> set.find(other.key()).orElseThrow().isWhole());
    }
}
