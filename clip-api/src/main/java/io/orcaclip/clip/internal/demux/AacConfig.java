package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What MP4 says once about its AAC samples, and ADTS in every frame.
 *
 * @param description see {@link Adts#description}
 * @param layout null if the description has a code for the channels
 */
record AacConfig(int description, @Nullable AacLayout layout) {
    private static final Set<Integer> AAC_OBJECT_TYPES = Set.of(0x40, 0x66, 0x67, 0x68);

    /**
     * Reads an ES_Descriptor (ISO/IEC 14496-1, 7.2.6). Returns null for another codec, and throws an unchecked exception
     * for a form of AAC that ADTS cannot carry.
     */
    static @Nullable AacConfig of(Mp4Box box) {
        ByteBuffer esds = box.content();
        enter(esds.position(4)).getShort();
        int flags = esds.get();
        skip(esds, (flags & 0x80) != 0 ? 2 : 0);
        skip(esds, (flags & 0x40) != 0 ? esds.get() & 0xFF : 0);
        skip(esds, (flags & 0x20) != 0 ? 2 : 0);
        if (!AAC_OBJECT_TYPES.contains(enter(esds).get() & 0xFF)) {
            return null;
        }
        skip(esds, 12);
        return readSpecificConfig(
                new BitReader(box.file(), box.body() + enter(esds).position(), box.end()));
    }

    /** ISO/IEC 14496-3, 1.6.2.1 and 4.4.1. */
    private static AacConfig readSpecificConfig(BitReader in) {
        int objectType = in.read(5);
        int rateIndex = in.read(4);
        int channels = in.read(4);
        // ADTS announces HE-AAC as its core, and a decoder finds the rest in the frames.
        if (objectType == 5 || objectType == 29) {
            in.read(in.read(4) == 15 ? 24 : 0);
            objectType = in.read(5);
        }
        boolean shortFrames = in.read(1) == 1;
        if (objectType < 1 || objectType > 4 || rateIndex == 15 || channels > 7 || shortFrames) {
            throw new NoSuchElementException("not a form of AAC that ADTS can carry");
        }
        in.read(14 * in.read(1) + 1); // The core coder's delay, if there is one, and the extension flag.
        return new AacConfig(
                Adts.description(objectType - 1, rateIndex, channels), channels == 0 ? new AacLayout(in) : null);
    }

    /** Passes a descriptor's tag and its length, of which each byte but the last has the top bit set. */
    private static ByteBuffer enter(ByteBuffer descriptor) {
        descriptor.get();
        byte length;
        do {
            length = descriptor.get();
        } while (length < 0);
        return descriptor;
    }

    private static void skip(ByteBuffer buffer, int bytes) {
        buffer.position(buffer.position() + bytes);
    }
}
