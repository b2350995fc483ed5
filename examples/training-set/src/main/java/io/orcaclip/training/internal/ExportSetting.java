package io.orcaclip.training.internal;

import io.orcaclip.cli.Flags;

/** The words by which messages name a setting of an export. A command shows the flag in their place. */
public final class ExportSetting {
    public static final String WINDOW = Flags.declare("TrainingSet.window", "--window");
    public static final String HOP = Flags.declare("TrainingSet.hop", "--hop");
    public static final String SPLIT = Flags.declare("TrainingSet.split", "--split");
    public static final String SEED = Flags.declare("TrainingSet.seed", "--seed");
    public static final String NEGATIVES = Flags.declare("TrainingSet.negatives", "--negatives");
    public static final String MARGIN = Flags.declare("TrainingSet.margin", "--margin");
    public static final String REVIEWED_ONLY = Flags.declare("TrainingSet.reviewedOnly", "--reviewed-only");
    public static final String AUDIO = Flags.declare("TrainingSet.audio", "--audio");
    public static final String SHARD_SIZE = Flags.declare("TrainingSet.shardSize", "--shard-size");
    public static final String REPLACE = Flags.declare("TrainingSet.replace", "--replace");
    public static final String JITTER = Flags.declare("TrainingSet.jitter", "--jitter");
    public static final String KEEP_TEST = Flags.declare("TrainingSet.keepTest", "--keep-test");
    public static final String NEGATIVE_RATIO = Flags.declare("TrainingSet.negativeRatio", "--negative-ratio");
    public static final String REJECTED_AS = Flags.declare("TrainingSet.rejectedAs", "--rejected-as");
    public static final String ALLOW_FAILURES = Flags.declare("TrainingSet.allowFailures", "--allow-failures");
    public static final String CHANNEL = Flags.declare("Clipper.Builder.channel", "--channel");

    private ExportSetting() {}
}
