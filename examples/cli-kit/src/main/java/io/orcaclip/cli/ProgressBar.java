package io.orcaclip.cli;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A bar on stderr with the time left. It shows only on a terminal, and vanishes when closed. Thread-safe. */
public final class ProgressBar implements AutoCloseable {
    private static final int CELLS = 24;
    /** Keeps the whole line within 80 columns: one that wraps cannot be redrawn. */
    private static final int LABEL_WIDTH = 30;

    private static final long REDRAW_NANOS = 100_000_000;
    private static final long ESTIMATE_AFTER_NANOS = 1_000_000_000;

    private final String label;
    private final LongSupplier nanoTime;
    private @Nullable Stderr terminal;
    private long drawn;
    private double done;
    /** The pace is measured from the first progress on, since start-up says nothing about it. */
    private long firstNanos;

    private double firstDone;

    ProgressBar(String label, @Nullable Stderr terminal, LongSupplier nanoTime) {
        this.label = label.length() > LABEL_WIDTH ? label.substring(0, LABEL_WIDTH - 3) + "..." : label;
        this.terminal = terminal;
        this.nanoTime = nanoTime;
        draw(nanoTime.getAsLong());
    }

    public static ProgressBar start(String label) {
        return new ProgressBar(label, Stderr.isTerminal() ? Stderr.INSTANCE : null, System::nanoTime);
    }

    /** Reports the share of the work that is done, from 0 to 1. The bar never moves back. */
    public synchronized void update(double fraction) {
        long now = nanoTime.getAsLong();
        if (fraction > done) {
            if (done == 0) {
                firstNanos = now;
                firstDone = fraction;
            }
            done = Math.min(1, fraction);
        }
        if (now - drawn >= REDRAW_NANOS) {
            draw(now);
        }
    }

    @Override
    public synchronized void close() {
        if (terminal != null) {
            terminal.eraseStatus();
            terminal = null;
        }
    }

    private void draw(long now) {
        drawn = now;
        if (terminal == null) {
            return;
        }
        int full = (int) (done * CELLS);
        String line = label + " [" + "#".repeat(full) + "-".repeat(CELLS - full) + "] " + (int) (done * 100) + "%";
        long elapsed = now - firstNanos;
        if (elapsed >= ESTIMATE_AFTER_NANOS && done > firstDone && done < 1) {
            line += ", " + spell((long) Math.ceil(elapsed / 1e9 * (1 - done) / (done - firstDone))) + " left";
        }
        terminal.showStatus(line);
    }

    private static String spell(long seconds) {
        if (seconds < 100) {
            return seconds + " s";
        }
        return seconds < 6000 ? (seconds + 30) / 60 + " min" : (seconds + 1800) / 3600 + " h";
    }
}
