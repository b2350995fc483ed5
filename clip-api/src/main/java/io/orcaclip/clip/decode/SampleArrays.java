package io.orcaclip.clip.decode;

import java.util.concurrent.ConcurrentLinkedQueue;

/** Arrays for decoded samples. Using a few again spares a long clip from clearing and collecting gigabytes. Thread-safe. */
public final class SampleArrays {
    private final ConcurrentLinkedQueue<float[]> spare = new ConcurrentLinkedQueue<>();

    /** Returns an array of at least a length, with any content. */
    float[] take(int length) {
        float[] array = spare.poll();
        return array != null && array.length >= length ? array : new float[length];
    }

    /** Takes back an array that nothing reads any more. */
    public void giveBack(float[] array) {
        spare.add(array);
    }
}
