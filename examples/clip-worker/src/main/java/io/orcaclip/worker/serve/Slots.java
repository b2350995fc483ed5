package io.orcaclip.worker.serve;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Lets a few jobs run at once and refuses the rest at once: nothing queues. */
final class Slots {
    private final Semaphore free;
    private final String whenFull;

    Slots(int count, String whenFull) {
        this.free = new Semaphore(count);
        this.whenFull = whenFull;
    }

    <T> T run(Supplier<T> job) {
        if (!free.tryAcquire()) {
            throw new Refusal(429, "busy", whenFull);
        }
        try {
            return job.get();
        } finally {
            free.release();
        }
    }
}
