package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.training.quality.Flag;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A row or a window that is not in the set.
 *
 * @param key empty for a whole row
 * @param request null if the row could not be read
 * @param reason a word for programs: flags, or one of the constants here
 * @param detail the same for people
 */
public record LeftOut(
        String key, @Nullable ClipRequest request, Description description, String reason, String detail) {
    public static final String UNREADABLE = "unreadable";
    public static final String NO_TEXT = "no_text";
    static final String REJECTED = "rejected";
    static final String UNREVIEWED = "unreviewed";
    static final String UNSURE = "unsure";
    static final String OVERRULED = "overruled";
    static final String OVERLAP = "overlap";
    static final String CONTRADICTION = "contradiction";
    static final String KEPT_TEST = "kept_test";
    public static final String FAILED = "failed";

    static String overruledBy(PlannedRow verdict) {
        return "a review of the same sound counts instead: " + verdict.outcome();
    }

    public static LeftOut of(Sample sample, String reason, String detail) {
        return new LeftOut(sample.key(), sample.request(), sample.description(), reason, detail);
    }

    public static LeftOut flagged(Sample sample, Collection<Flag> flags) {
        return of(
                sample, Flag.join(flags), flags.stream().map(Flag::description).collect(Collectors.joining("; ")));
    }

    /** Whether something went wrong, as against a check or a review that did its work. */
    public boolean isFailure() {
        return reason.equals(UNREADABLE) || reason.equals(FAILED) || reason.equals(CONTRADICTION);
    }
}
