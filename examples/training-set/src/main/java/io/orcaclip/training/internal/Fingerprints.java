package io.orcaclip.training.internal;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.training.internal.folder.Identity;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Seeded;
import io.orcaclip.training.internal.source.Source;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Hashes of an export's settings, by which a later run knows it. Sets store them, so their inputs must not change. */
final class Fingerprints {
    private Fingerprints() {}

    /** Two exports with one identity are the same export, perhaps with other rows or from a mirror of the archive. */
    static Identity identity(Export.Job job) {
        PlanSettings plan = job.settings();
        OutputSettings output = job.output();
        String settings = Arrays.asList(
                        output.layout(),
                        output.audio(),
                        output.shardSize(),
                        clipName(job.clipper()),
                        plan.window(),
                        plan.hop(),
                        plan.jitter(),
                        plan.seed(),
                        plan.margin(),
                        plan.keep(),
                        plan.reviewedOnly())
                .toString();
        Set<String> parts = new HashSet<>();
        job.sources().forEach(source -> parts.add(hash("source " + source.name())));
        if (plan.drawsNegatives()) parts.add(hash("negatives"));
        if (!plan.rejectedAs().isEmpty()) parts.add(hash("rejected as " + plan.rejectedAs()));
        String splitRule = output.keepTest() != null ? Identity.KEPT : hash("" + plan.percentages() + plan.splitBy());
        return new Identity(hash(settings), splitRule, parts, formerNames(job), output.command());
    }

    /** Stands for all that decides the audio of a window. */
    static String audio(Export.Job job) {
        return hash(clipName(job.clipper()) + " " + job.output().audio() + " "
                + job.clipper().archive().uri());
    }

    /** The release 5eeca1b took one source, and mixed the channels of any folder. */
    private static Set<String> formerNames(Export.Job job) {
        PlanSettings plan = job.settings();
        OutputSettings output = job.output();
        if (plan.jitter()) return Set.of();
        String settings = "PlanSettings[window=" + plan.window() + ", hop=" + plan.hop() + ", percentages="
                + plan.percentages() + ", splitBy=" + plan.splitBy() + ", seed=" + plan.seed() + ", negatives="
                + plan.negatives() + ", margin=" + plan.margin() + ", keep=" + plan.keep() + ", reviewedOnly="
                + plan.reviewedOnly() + "]";
        List<String> clipNames = new ArrayList<>(List.of(clipName(job.clipper())));
        if (job.sources().stream().anyMatch(Source::isBatchFolder)) {
            try (Clipper mixing = job.builder().copy().channel(Channel.MIX).build()) {
                clipNames.add(clipName(mixing));
            }
        }
        Set<String> names = new HashSet<>();
        for (String source : Stream.concat(
                        Stream.of("", "clips"), job.sources().stream().map(Source::name))
                .toList()) {
            for (String clips : clipNames) {
                names.add("export "
                        + hash(List.of(source, output.layout(), output.audio(), output.shardSize(), settings, clips)
                                .toString()));
            }
        }
        return names;
    }

    /** A clip's key differs whenever its rate, channel, format, clock offset or playlist does. */
    private static String clipName(Clipper clipper) {
        return clipper.key(ClipRequest.feed("any").from(Instant.EPOCH).lasting(Duration.ofSeconds(1)));
    }

    private static String hash(String text) {
        return Long.toHexString(Seeded.hash(0, text));
    }
}
