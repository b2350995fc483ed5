package io.orcaclip.benchmarks;

import io.orcaclip.testarchive.Form;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a case works with.
 *
 * @param scratch the case's own folder, deleted after it
 * @param rounds how often a race is run, unless its case asks for fewer
 */
record Bench(Archives archives, Path scratch, boolean quick, int rounds, PrintWriter progress, List<Finding> findings) {
    /** Looks at the results of a race's first round, and throws if the contenders did not do the same job. */
    @FunctionalInterface
    interface Check {
        void verify(Path ours, Path baseline) throws Exception;
    }

    int size(int full, int inQuickRun) {
        return quick ? inQuickRun : full;
    }

    /** 365 folders of 8,580 segments each; in a quick run, ten folders of 20 minutes. */
    Year year(Form form) throws IOException {
        return archives.year(form, size(365, 10), size(85_800, 1200));
    }

    /** This bench, for a race that is too long to run more often. */
    Bench withRoundsAtMost(int most) {
        return new Bench(archives, scratch, quick, Math.min(rounds, most), progress, findings);
    }

    /** Runs two contenders in turn, round after round, and reports their times. */
    Finding race(String work, Contender ours, Contender baseline, Target target, Check check) throws Exception {
        List<Usage> ourRuns = new ArrayList<>();
        List<Usage> baselineRuns = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            try (var ourOut = Scratch.in(scratch, "ours");
                    var baselineOut = Scratch.in(scratch, "baseline")) {
                ourRuns.add(ours.run(ourOut.path(), round));
                baselineRuns.add(baseline.run(baselineOut.path(), round));
                progress.println("  " + ourRuns.get(round) + " against " + baselineRuns.get(round));
                if (round == 0) {
                    check.verify(ourOut.path(), baselineOut.path());
                }
            }
        }
        Finding finding = Finding.ofRounds(work, ourRuns, baselineRuns, target);
        findings.add(finding);
        return finding;
    }

    /** Runs one contender once, and reports nothing. */
    Usage once(Contender contender) throws Exception {
        try (var out = Scratch.in(scratch, "once")) {
            Usage usage = contender.run(out.path(), 0);
            progress.println("  " + usage);
            return usage;
        }
    }

    /** Reports a measurement that should be at most so many times another. The unit is "s", "MB", or "" for a count. */
    void bound(String work, String unit, double measured, double baseline, double times) {
        findings.add(Finding.of(work, unit, measured, baseline, Target.atMost(times)));
    }

    /** Fails the case, so that no figure is published for work that was not done. */
    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalStateException(otherwise);
        }
    }
}
