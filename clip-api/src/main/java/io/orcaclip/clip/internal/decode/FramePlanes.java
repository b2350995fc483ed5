package io.orcaclip.clip.internal.decode;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;

/**
 * Reads the channels of whatever an AVFrame holds now, without a native call or an allocation for each frame. A
 * decoder takes its buffers from a small pool, so the view of each is made once and found again by its address.
 */
final class FramePlanes implements ChannelMixer.Source {
    private final AVFrame frame;
    private final int frames;
    private final long[] knownAddresses = new long[2 * AVFrame.AV_NUM_DATA_POINTERS];
    private final FloatBuffer[] views = new FloatBuffer[knownAddresses.length];
    private int made;

    /** The struct opens with {@code uint8_t *data[8]}, and every platform with these libraries has 64-bit pointers. */
    private final LongBuffer addresses;

    /** The frame must hold planar floats, always as many as now. */
    FramePlanes(AVFrame frame) {
        this.frame = frame;
        this.frames = frame.nb_samples();
        this.addresses = view(new BytePointer(frame), AVFrame.AV_NUM_DATA_POINTERS * Long.BYTES)
                .asLongBuffer();
    }

    @Override
    public void read(int channel, float[] into, int offset, int count) {
        plane(channel).get(0, into, offset, count);
    }

    private FloatBuffer plane(int channel) {
        if (channel < addresses.limit()) {
            long address = addresses.get(channel);
            for (int i = 0; i < Math.min(made, views.length); i++) {
                if (knownAddresses[i] == address) {
                    return views[i];
                }
            }
        }
        BytePointer plane = frame.extended_data(channel);
        int slot = made++ % views.length;
        knownAddresses[slot] = plane.address();
        views[slot] = view(plane, frames * Float.BYTES).asFloatBuffer();
        return views[slot];
    }

    private static ByteBuffer view(BytePointer memory, int bytes) {
        return memory.capacity(bytes).limit(bytes).asByteBuffer().order(ByteOrder.nativeOrder());
    }
}
