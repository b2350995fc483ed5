package io.orcaclip.scan.internal;

import io.orcaclip.cli.Flags;

/** The words by which messages name a setting of a scan or a search. A command shows the flag in their place. */
public final class ScanSetting {
    public static final String FOLDER = Flags.declare("Scan.into", "--to");
    public static final String ONNX = Flags.declare("Scan.onnx", "--model");
    public static final String SCORES = Flags.declare("Scan.scoresOutput", "--scores");
    public static final String EMBEDDING = Flags.declare("Scan.embeddingOutput", "--embedding");
    public static final String CLASSES = Flags.declare("Scan.classes", "--classes");
    public static final String SAMPLE_RATE = Flags.declare("Scan.sampleRate", "--sample-rate");
    public static final String WINDOW = Flags.declare("Scan.window", "--window");
    public static final String HOP = Flags.declare("Scan.hop", "--hop");
    public static final String DUTY = Flags.declare("Scan.dutyCycle", "--duty");
    public static final String PEAK = Flags.declare("Scan.peak", "--peak");
    public static final String INCLUDE_DEAD = Flags.declare("Scan.includeDead", "--include-dead");
    public static final String BATCH = Flags.declare("Scan.batch", "--batch");
    public static final String WORKERS = Flags.declare("Scan.workers", "--workers");

    public static final String LIKE = Flags.declare("Find.like", "--like");
    public static final String LABEL = Flags.declare("Find.label", "--label");
    public static final String CLASS = Flags.declare("Find.classes", "--class");
    public static final String ABOVE = Flags.declare("Find.above", "--above");
    public static final String UNCERTAIN = Flags.declare("Find.uncertain", "--uncertain");
    public static final String WITHIN = Flags.declare("Find.within", "--within");
    public static final String TOP = Flags.declare("Find.top", "--top");
    public static final String MODEL = Flags.declare("Find.model", "--model");

    private ScanSetting() {}
}
