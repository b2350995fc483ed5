package io.orcaclip.training.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.clip.Times;
import io.orcaclip.training.AudioType;
import io.orcaclip.training.Layout;
import io.orcaclip.training.SplitBy;
import io.orcaclip.training.TrainingSet;
import io.orcaclip.training.quality.Flag;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that mirror the setters of {@link TrainingSet}. What the user leaves out keeps its default. */
final class SetOptions {
    private static final String PERCENTAGE = "\\s*\\d+(\\.\\d+)?\\s*";

    @Option(names = "--layout", paramLabel = "LAYOUT", description = "audiofolder (default) or webdataset.")
    private Layout layout = Layout.AUDIOFOLDER;

    @Option(names = "--shard-size", paramLabel = "N", description = "Samples in a webdataset shard. Default: 512.")
    private @Nullable Integer shardSize;

    @Option(names = "--audio", paramLabel = "TYPE", description = "flac (default) or wav.")
    private AudioType audio = AudioType.FLAC;

    @Option(
            names = "--window",
            paramLabel = "SECONDS",
            description = "The length of every sample. Longer rows are cut, and shorter ones centred in real audio.")
    private @Nullable Duration window;

    @Option(
            names = "--hop",
            paramLabel = "SECONDS",
            description = "The step between a row's windows. Default: the window.")
    private @Nullable Duration hop;

    @Option(names = "--jitter", description = "Put a shorter row anywhere in its window, and not in the centre.")
    private boolean jitter;

    @Option(
            names = "--split",
            paramLabel = "TRAIN,VALID,TEST",
            description = "Percentages, such as 80,10,10. Default: all is train. A split column wins.")
    private @Nullable String split;

    @Option(
            names = "--split-by",
            paramLabel = "UNIT",
            description = "What stays whole: day (on the Pacific clock; default) or feed.")
    private SplitBy splitBy = SplitBy.DAY;

    @Option(
            names = "--keep-test",
            paramLabel = "SET",
            description =
                    "Take valid and test from this earlier set. New rows on their days are left out; the rest is train.")
    private @Nullable String keepTest;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Decides the splits, the negatives, the jitter and the shuffle. Default: 0.")
    private long seed;

    @Option(
            names = "--negatives",
            paramLabel = "N",
            description = "Add N unchecked background windows from the rows' feeds and days.")
    private int negatives;

    @Option(
            names = "--negative-ratio",
            paramLabel = "R",
            description = "Add R of them for each labelled sample, day by day. For a set that will grow.")
    private double negativeRatio;

    @Option(
            names = "--margin",
            paramLabel = "SECONDS",
            description = "The least time from a negative to any row. Default: 300.")
    private @Nullable String margin;

    @Option(
            names = "--keep",
            paramLabel = "FLAG",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description = "Keep samples that are otherwise left out: gap, silent, hum, doubtful_time.")
    private List<Flag> keep = new ArrayList<>();

    @Option(names = "--reviewed-only", description = "Leave out the unreviewed pairs of folders.")
    private boolean reviewedOnly;

    @Option(
            names = "--rejected-as",
            paramLabel = "LABEL",
            description = "Make samples of the rejected pairs, with a label such as background.")
    private @Nullable String rejectedAs;

    @Option(names = "--replace", description = "Replace a different or edited export in DIR, and reuse its audio.")
    private boolean replace;

    @Option(names = "--force", description = "Cut every sample again, even if DIR has it intact.")
    private boolean force;

    @Option(names = "--allow-failures", description = "Replace the set in DIR even if rows fail or audio has gone.")
    private boolean allowFailures;

    TrainingSet applyTo(TrainingSet set) {
        set.layout(layout)
                .audio(audio)
                .splitBy(splitBy)
                .seed(seed)
                .negatives(negatives)
                .negativeRatio(negativeRatio)
                .keep(keep.toArray(Flag[]::new));
        if (shardSize != null && layout != Layout.WEBDATASET) {
            throw new IllegalArgumentException("--shard-size needs --layout webdataset");
        }
        if (shardSize != null) set.shardSize(shardSize);
        if (window != null) set.window(window);
        if (hop != null) set.hop(hop);
        if (split != null) applySplit(set, split);
        if (margin != null) set.margin(margin(margin));
        if (reviewedOnly) set.reviewedOnly();
        if (rejectedAs != null) set.rejectedAs(rejectedAs);
        if (keepTest != null) set.keepTest(Locations.path(keepTest));
        if (jitter) set.jitter();
        if (allowFailures) set.allowFailures();
        if (replace) set.replace();
        if (force) set.cutAgain();
        return set;
    }

    private static void applySplit(TrainingSet set, String text) {
        if (!text.matches(PERCENTAGE + "," + PERCENTAGE + "," + PERCENTAGE)) {
            throw new IllegalArgumentException(
                    "--split needs three percentages, for train, valid and test, such as 80,10,10 or 90,0,10, not '"
                            + text + "'");
        }
        String[] parts = text.split(",", -1);
        set.split(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), Double.parseDouble(parts[2]));
    }

    /** Unlike the duration of a clip, it may be zero. */
    private static Duration margin(String text) {
        try {
            return text.matches("0+(\\.0*)?s?") ? Duration.ZERO : Times.parseDuration(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--margin: " + e.getMessage(), e);
        }
    }
}
