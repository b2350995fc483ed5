package io.orcaclip.fuzz;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Fails on an input that makes a reader allocate out of all proportion to its size. */
final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long FIXED_BYTES = 1 << 20;

    private Allocation() {}

    static void requireAtMost(long bytesForInput, Runnable reader) {
        long limit = FIXED_BYTES + bytesForInput;
        // A first run may load classes, so only a second one counts against the reader.
        long allocated = measure(reader) <= limit ? 0 : measure(reader);
        if (allocated > limit) {
            throw new AssertionError("allocated " + allocated + " bytes, where " + limit + " are allowed");
        }
    }

    private static long measure(Runnable reader) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        reader.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
