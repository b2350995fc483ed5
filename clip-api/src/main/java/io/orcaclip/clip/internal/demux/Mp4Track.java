package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The first audio track of an fMP4 stream.
 *
 * @param defaultSampleSize the size of a sample for which no fragment states one
 * @param adtsBits for AAC, whose samples have no header: the profile, rate and channels as ADTS packs them
 * @param besideVideo whether the stream has a video track too
 */
record Mp4Track(int id, int defaultSampleSize, OptionalInt adtsBits, boolean besideVideo) {
    private static final int AUDIO_ENTRY = 28;
    private static final int SOUND = 0x736F756E; // "soun"
    private static final int VIDEO = 0x76696465; // "vide"
    private static final Set<Integer> AAC_OBJECT_TYPES = Set.of(0x40, 0x66, 0x67, 0x68);

    /** Throws an unchecked exception if there is no audio track that can be read. */
    static Mp4Track of(byte[] init) {
        Box movie = Box.root(init).find("moov");
        Box track = movie.all("trak").stream()
                .filter(trak -> handler(trak) == SOUND)
                .findFirst()
                .orElseThrow();
        ByteBuffer header = track.find("tkhd").content();
        int id = header.getInt(header.get(0) == 1 ? 20 : 12);
        int size = movie.find("mvex").all("trex").stream()
                .map(Box::content)
                .filter(defaults -> defaults.getInt(4) == id)
                .mapToInt(defaults -> defaults.getInt(16))
                .findFirst()
                .orElse(0);
        Box entry = track.find("mdia", "minf", "stbl", "stsd").children(8).get(0);
        Optional<Box> descriptor = entry.children(AUDIO_ENTRY).stream()
                .filter(box -> box.type().equals("esds"))
                .findFirst();
        return new Mp4Track(
                id,
                size,
                descriptor.isEmpty()
                        ? OptionalInt.empty()
                        : adtsBits(descriptor.get().content()),
                movie.all("trak").stream().anyMatch(trak -> handler(trak) == VIDEO));
    }

    private static int handler(Box track) {
        return track.find("mdia", "hdlr").content().getInt(8);
    }

    /** Reads an ES_Descriptor (ISO/IEC 14496-1, 7.2.6) down to the AudioSpecificConfig (14496-3, 1.6.2.1). */
    private static OptionalInt adtsBits(ByteBuffer esds) {
        enter(esds.position(4)).getShort();
        int flags = esds.get();
        skip(esds, (flags & 0x80) != 0 ? 2 : 0);
        skip(esds, (flags & 0x40) != 0 ? esds.get() & 0xFF : 0);
        skip(esds, (flags & 0x20) != 0 ? 2 : 0);
        if (!AAC_OBJECT_TYPES.contains(enter(esds).get() & 0xFF)) {
            return OptionalInt.empty();
        }
        skip(esds, 12);
        int config = enter(esds).getShort() & 0xFFFF;
        int objectType = config >> 11;
        boolean highEfficiency = objectType == 5 || objectType == 29;
        boolean plain = objectType >= 1 && objectType <= 4 && (config & 0x04) == 0;
        int channels = config >> 3 & 0x0F;
        if (!(highEfficiency || plain) || channels < 1 || channels > 7) {
            throw new NoSuchElementException("not a form of AAC that ADTS can carry");
        }
        // ADTS announces HE-AAC as its LC core, and a decoder finds the rest in the frames.
        return OptionalInt.of((highEfficiency ? 1 : objectType - 1) << 8 | (config >> 7 & 0x0F) << 4 | channels);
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

    /** Returns what must stand before a sample to make it a frame. */
    byte[] header(int sampleSize) {
        if (adtsBits.isEmpty()) {
            return new byte[0];
        }
        int length = sampleSize + FrameHeader.SIZE;
        if (length >= 1 << 13) {
            throw new IllegalArgumentException("no AAC frame has " + sampleSize + " bytes");
        }
        long bits = 0xFFF1L << 40 | (long) adtsBits.getAsInt() << 30 | (long) length << 13 | 0x7FF << 2;
        return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(bits).array(), 1, 8);
    }
}
