package io.orcaclip.training.internal;

import io.orcaclip.training.ExportListener;

/** Counts the samples that have passed one stage, and tells the listener. Thread-safe. */
final class Stage {
    private final ExportListener listener;
    private final String name;
    private final int total;
    private int done;

    Stage(ExportListener listener, String name, int total) {
        this.listener = listener;
        this.name = name;
        this.total = total;
    }

    synchronized void oneDone() {
        listener.progress(name, ++done, total);
    }
}
