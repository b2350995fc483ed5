package io.orcaclip.noise.survey;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * How far a time bin's values can be trusted.
 *
 * @param flag {@link #GOOD}, {@link #NOT_EVALUATED}, {@link #QUESTIONABLE} or {@link #UNUSABLE}, numbered as in NCEI's files
 * @param reasons why it is not good, in the order of their enum
 */
public record Quality(int flag, List<Reason> reasons) {
    /** No check found anything. */
    public static final int GOOD = 1;

    /** The survey was made by a release without these checks. */
    public static final int NOT_EVALUATED = 2;

    /** Some of the values may be wrong. */
    public static final int QUESTIONABLE = 3;

    /** Over 1% of the samples are clipped, or some are not numbers. */
    public static final int UNUSABLE = 4;

    /** What a check found. */
    public enum Reason {
        /** Samples are at full scale, so the true levels are higher. */
        CLIPPING,
        /** A DC offset adds over 0.5 dB to a band, or to the sum of a spectrum. */
        DC_OFFSET,
        /** Over 0.5 dB comes from frequencies where the sensitivity table is over 20 dB below its best. */
        LOW_SENSITIVITY,
        /** The recorder lost samples somewhere in the file, so the bin may be dated too early. */
        LOST_SAMPLES,
        /** A floating-point file holds samples that are not numbers. */
        INVALID_SAMPLES;

        /** Returns its name in files, such as {@code dc_offset}. */
        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Puts the reasons in order. */
    public Quality {
        reasons = reasons.stream().distinct().sorted().toList();
    }

    /** Returns the reasons as files hold them: their codes, with spaces between. */
    public String codes() {
        return reasons.stream().map(Reason::code).collect(Collectors.joining(" "));
    }
}
