package io.orcaclip.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an interrupt, and holds the JVM while the command removes its unfinished files. */
final class GracefulShutdown extends Thread {
    private static final int PATIENCE_SECONDS = 5;

    private final Thread command;
    private final CountDownLatch finished = new CountDownLatch(1);

    private GracefulShutdown(Thread command) {
        super("orcaclip-shutdown");
        this.command = command;
    }

    static GracefulShutdown ofCurrentThread() {
        var hook = new GracefulShutdown(Thread.currentThread());
        Runtime.getRuntime().addShutdownHook(hook);
        return hook;
    }

    void finished() {
        finished.countDown();
    }

    @Override
    public void run() {
        try {
            if (finished.getCount() > 0) {
                command.interrupt();
                var unused = finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            }

        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
