package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What people have decided, in all the sources. A verdict is about a sound and a claim: the labels, or the text of a row
 * that has none.
 */
final class Verdicts {
    private final TimeIndex<PlannedRow> judged;
    private final Duration window;

    Verdicts(List<PlannedRow> rows, PlanSettings settings) {
        this.judged = new TimeIndex<>(
                rows.stream().filter(PlannedRow::isJudged).toList(), PlannedRow::feed, PlannedRow::heard);
        this.window = Objects.requireNonNullElse(settings.window(), Duration.ZERO);
    }

    /** Returns a verdict that takes the place of a whole unreviewed row. A rejection of another claim does not. */
    Optional<PlannedRow> overruling(PlannedRow row) {
        if (row.isJudged()) return Optional.empty();
        return onTheSoundOf(row.request)
                .filter(verdict -> verdict.verdict() != Verdict.REJECTED || refutes(verdict, row.description))
                .findFirst();
    }

    /**
     * Returns a verdict in another source that denies what a person accepted. Within one folder, the rejection of a
     * second pair on the same sound may just remove a duplicate, or its text.
     */
    Optional<PlannedRow> disputing(PlannedRow row) {
        if (row.verdict() != Verdict.ACCEPTED) return Optional.empty();
        return onTheSoundOf(row.request)
                .filter(other -> other.verdict() == Verdict.REJECTED || other.verdict() == Verdict.ACCEPTED)
                .filter(other -> !other.source.name().equals(row.source.name()))
                .filter(other ->
                        refutes(other, row.description) || (other.isConfirmed() && refutes(row, other.description)))
                .findFirst();
    }

    /** Returns a verdict that denies an unreviewed row in one window: it covers half of the row's part in it. */
    Optional<PlannedRow> denying(PlannedRow row, Window sample) {
        Window part = row.request.window().overlap(sample).orElse(null);
        if (row.isJudged() || part == null) return Optional.empty();
        return denying(row.feed(), part, row.description);
    }

    /** Returns a verdict that covers half of a window, and denies what is said about it. */
    Optional<PlannedRow> denying(Feed feed, Window part, Description claim) {
        return judged.overlapping(feed, part).stream()
                .filter(verdict -> Overlaps.coversHalf(verdict.heard(), part))
                .filter(verdict -> refutes(verdict, claim)
                        || (verdict.isConfirmed() && verdict.description.isBackground() && claim.namesASound()))
                .findFirst();
    }

    private Stream<PlannedRow> onTheSoundOf(ClipRequest request) {
        return judged.overlapping(request).stream()
                .filter(verdict -> isSameSound(request.window(), verdict.request.window())
                        || isSameSound(request.window(), verdict.originalWindow()));
    }

    /** A call is not the long passage of a ship around it. But it is the candidate that has just a sample's length. */
    private boolean isSameSound(Window one, Window other) {
        return (Overlaps.coversHalf(one, other) || Overlaps.coversHalf(other, one))
                && Overlaps.isMutual(asLongAsASample(one), asLongAsASample(other));
    }

    private Window asLongAsASample(Window row) {
        Duration extra = window.minus(row.duration()).dividedBy(2);
        return extra.isNegative()
                ? row
                : new Window(row.start().minus(extra), row.end().plus(extra));
    }

    /** Whether the verdict puts the claim aside, or has corrected one of its labels to another. */
    private static boolean refutes(PlannedRow verdict, Description claim) {
        if (verdict.isConfirmed()) {
            return verdict.original().labels().stream()
                    .anyMatch(label -> claim.has(label) && !verdict.description.has(label));
        }
        return makes(verdict.entry.row(), claim) || makes(verdict.original(), claim);
    }

    private static boolean makes(Manifest.Row row, Description claim) {
        return (row.labels().isEmpty() || claim.labels().isEmpty())
                ? claim.captions().contains(row.caption())
                : row.labels().stream().anyMatch(claim::has);
    }
}
