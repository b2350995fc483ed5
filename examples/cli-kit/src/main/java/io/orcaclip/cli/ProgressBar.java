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
    private final long started;
    private @Nullable Stderr terminal;
    private long drawn;
    private double done;

    ProgressBar(String label, @Nullable Stderr terminal, LongSupplier nanoTime) {
        this.label = label.length() > LABEL_WIDTH ? label.substring(0, LABEL_WIDTH - 3) + "..." : label;
        this.terminal = terminal;
        this.nanoTime = nanoTime;
        this.started = nanoTime.getAsLong();
        draw(started);
    }

    public static ProgressBar start(String label) {
        return new ProgressBar(label, Stderr.isTerminal() ? Stderr.INSTANCE : null, System::nanoTime);
    }

    /** Reports the share of the work that is done, from 0 to 1. The bar never moves back. */
    public synchronized void update(double fraction) {
        if (fraction > done) {
            done = Math.min(1, fraction);
        }
        long now = nanoTime.getAsLong();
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
        long elapsed = now - started;
        if (elapsed >= ESTIMATE_AFTER_NANOS && done > 0 && done < 1) {
            line += ", " + spell((long) Math.ceil(elapsed / 1e9 * (1 - done) / done)) + " left";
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
