package io.orcaclip.clip.internal.decode;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** Arrays for decoded samples. Using a few again spares a long clip from clearing and collecting gigabytes. Thread-safe. */
final class SampleArrays {
    /** Fits any piece of AAC in mono, so that arrays seldom prove too short. */
    private static final int USUAL_LENGTH = 1 << 19;

    private final Deque<float[]> spare = new ArrayDeque<>();

    /** Returns an array of at least a length, with any content. */
    synchronized float[] take(int length) {
        int size = (length + USUAL_LENGTH - 1) / USUAL_LENGTH * USUAL_LENGTH;
        // Only the same size will do. Mono would otherwise end up in stereo's arrays, at twice the memory.
        for (Iterator<float[]> arrays = spare.iterator(); arrays.hasNext(); ) {
            float[] array = arrays.next();
            if (array.length == size) {
                arrays.remove();
                return array;
            }
        }
        spare.pollLast();
        return new float[size];
    }

    /** Takes back an array that nothing reads any more. */
    synchronized void giveBack(float[] array) {
        if (array.length > 0) {
            spare.addFirst(array);
        }
    }

    synchronized void clear() {
        spare.clear();
    }
}
