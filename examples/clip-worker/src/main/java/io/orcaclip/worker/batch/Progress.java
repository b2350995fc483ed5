package io.orcaclip.worker.batch;

import io.orcaclip.cli.ProgressBar;
import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.BatchListener;
import io.orcaclip.clip.BatchReport;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** A bar for a terminal, and now and then a line for the log of a job that has none. */
final class Progress implements BatchListener, AutoCloseable {
    private static final long LINE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final PrintWriter err;
    private ProgressBar bar = ProgressBar.start("Checking clips");
    private boolean cutting;
    private int doneBeforeCutting;
    private int failed;
    private boolean archiveFailed;
    private String latestFailure = "";
    private long lastLine = System.nanoTime();

    Progress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void rowEnded(BatchReport.Row row, int done, int total) {
        // A resumed batch races through its finished rows, which say nothing about the time that the rest will take.
        if (!cutting && row.status() == BatchReport.Status.WRITTEN) {
            cutting = true;
            doneBeforeCutting = done - 1;
            bar.close();
            bar = ProgressBar.start("Cutting " + (total - doneBeforeCutting) + " rows");
        }
        bar.update((double) (done - doneBeforeCutting) / (total - doneBeforeCutting));
        if (row.status() == BatchReport.Status.FAILED) {
            failed++;
            latestFailure = "; the latest: " + row.error().orElseThrow();
        }
        // An archive that does not answer is slow to fail, and the bar alone would only stand still.
        boolean firstOutage = !archiveFailed && done < total && row.failure().orElse(null) instanceof ArchiveException;
        archiveFailed |= firstOutage;
        if (firstOutage || System.nanoTime() - lastLine >= LINE_NANOS) {
            lastLine = System.nanoTime();
            err.println(
                    BatchRun.printable(done + " of " + total + " rows done, " + failed + " failed" + latestFailure));
            latestFailure = "";
        }
    }

    @Override
    public void close() {
        bar.close();
    }
}
