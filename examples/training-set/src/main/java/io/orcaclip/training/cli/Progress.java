package io.orcaclip.training.cli;

import io.orcaclip.cli.ProgressBar;
import io.orcaclip.training.ExportListener;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** A bar for each stage on a terminal, and now and then a line for the log of a job that has none. */
final class Progress implements ExportListener, AutoCloseable {
    private static final long NANOS_BETWEEN_LINES = TimeUnit.SECONDS.toNanos(30);

    private final PrintWriter err;
    private ProgressBar bar = ProgressBar.start("Preparing");
    private long lastLine = System.nanoTime();

    Progress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void progress(String stage, int done, int total) {
        if (done == 1) {
            bar.close();
            bar = ProgressBar.start(stage);
        }
        bar.update((double) done / total);
        if (System.nanoTime() - lastLine >= NANOS_BETWEEN_LINES) {
            lastLine = System.nanoTime();
            err.println(stage + ": " + done + " of " + total);
        }
    }

    @Override
    public synchronized void close() {
        bar.close();
    }
}
