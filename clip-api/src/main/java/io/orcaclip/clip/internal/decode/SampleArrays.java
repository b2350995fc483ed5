package io.orcaclip.clip.internal.decode;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Arrays for decoded samples. Using a few again spares a long clip from clearing and collecting gigabytes. Thread-safe. */
final class SampleArrays {
    /** Fits any piece of AAC in mono, so that arrays seldom prove too short. */
    private static final int USUAL_LENGTH = 1 << 19;

    private final Deque<float[]> spare = new ConcurrentLinkedDeque<>();

    /** Returns an array of at least a length, with any content. */
    float[] take(int length) {
        float[] array = spare.pollFirst();
        return array != null && array.length >= length
                ? array
                : new float[(length + USUAL_LENGTH - 1) / USUAL_LENGTH * USUAL_LENGTH];
    }

    /** Takes back an array that nothing reads any more. */
    void giveBack(float[] array) {
        if (array.length > 0) {
            spare.addFirst(array);
        }
    }

    void clear() {
        spare.clear();
    }
}
