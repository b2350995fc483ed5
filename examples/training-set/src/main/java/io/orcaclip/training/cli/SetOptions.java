package io.orcaclip.training.cli;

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
            names = "--seed",
            paramLabel = "N",
            description = "Decides the splits, the negatives and the shuffle. Default: 0.")
    private long seed;

    @Option(
            names = "--negatives",
            paramLabel = "N",
            description = "Add N unchecked background windows from the rows' feeds and days.")
    private int negatives;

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

    @Option(names = "--reviewed-only", description = "Take only the accepted pairs of a folder.")
    private boolean reviewedOnly;

    @Option(names = "--replace", description = "Replace a different or edited export in DIR, and reuse its audio.")
    private boolean replace;

    @Option(names = "--force", description = "Cut every sample again, even if DIR has it intact.")
    private boolean force;

    TrainingSet applyTo(TrainingSet set) {
        set.layout(layout)
                .audio(audio)
                .splitBy(splitBy)
                .seed(seed)
                .negatives(negatives)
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
