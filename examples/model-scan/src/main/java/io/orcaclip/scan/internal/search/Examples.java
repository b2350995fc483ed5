package io.orcaclip.scan.internal.search;

import static io.orcaclip.scan.internal.ScanSetting.LABEL;
import static io.orcaclip.scan.internal.ScanSetting.LIKE;

import io.orcaclip.scan.internal.search.Claim.Kind;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The sounds that are, and that are not, what is searched for.
 *
 * @param label empty if nothing has one
 */
record Examples(String label, List<Claim> positive, List<Claim> negative) {
    private static final String BACKGROUND = "background";

    /** Without a label of the user's, the claims must agree on one. */
    static Examples of(List<Claim> claims, @Nullable String given) {
        String label = given != null ? given : soleLabel(claims);
        Predicate<Claim> isAbout = claim -> claim.labels().isEmpty() || claim.has(label);
        Predicate<Claim> saysYes = isAbout.and(Examples::asserts);
        // A rejection of two labels does not say which was wrong, and one of another label says nothing of this one.
        Predicate<Claim> saysNo = claim -> claim.kind() == Kind.REJECTED
                ? isAbout.test(claim) && claim.labels().size() <= 1
                : asserts(claim) && !isAbout.test(claim);

        // On one sound, a verdict beats a list. Among equals a call beats what else was there, such as a ship.
        Stretches overruled = audioOf(
                claims, claim -> claim.kind() == Kind.UNSURE || (claim.kind() != Kind.LISTED && saysNo.test(claim)));
        List<Claim> positive = claims.stream()
                .filter(saysYes.and(claim -> claim.kind() != Kind.LISTED || !isIn(overruled, claim)))
                .toList();
        Stretches listed = audioOf(positive, claim -> true);
        Stretches accepted = audioOf(positive, claim -> claim.kind() == Kind.ACCEPTED);
        List<Claim> negative = claims.stream()
                .filter(saysNo.and(claim -> !isIn(claim.kind() == Kind.LISTED ? listed : accepted, claim)))
                .toList();
        if (positive.isEmpty()) {
            List<String> others = labels(claims, isAbout.negate().and(Examples::asserts));
            throw new IllegalArgumentException(LIKE + " has no example" + (label.isEmpty() ? "" : " of '" + label + "'")
                    + (others.isEmpty()
                            ? ". Add a list, a WAV, or a folder with an accepted pair."
                            : ". Its labels are " + String.join(", ", others) + "; give one as " + LABEL + "."));
        }
        return new Examples(label, positive, negative);
    }

    private static boolean asserts(Claim claim) {
        return claim.kind() == Kind.LISTED || claim.kind() == Kind.ACCEPTED;
    }

    private static String soleLabel(List<Claim> claims) {
        List<String> asserted = labels(claims, Examples::asserts);
        List<String> labels = asserted.isEmpty() ? labels(claims, claim -> true) : asserted;
        if (labels.size() > 1) {
            throw new IllegalArgumentException("The examples have the labels " + String.join(", ", labels) + ". Choose"
                    + " one with " + LABEL + "; the others then count against it.");
        }
        return labels.isEmpty() ? "" : labels.get(0);
    }

    private static List<String> labels(List<Claim> claims, Predicate<Claim> which) {
        var labels = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        claims.stream().filter(which).forEach(claim -> labels.addAll(claim.labels()));
        labels.remove(BACKGROUND);
        return labels.stream().limit(20).toList();
    }

    private static Stretches audioOf(List<Claim> claims, Predicate<Claim> which) {
        var audio = new Stretches();
        claims.stream().filter(which).map(Claim::sound).filter(Objects::nonNull).forEach(audio::add);
        return audio;
    }

    private static boolean isIn(Stretches audio, Claim claim) {
        return claim.sound() != null && audio.coversHalfOf(claim.sound());
    }
}
