package io.orcaclip.clip.internal.demux;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;

/** Takes the audio samples out of movie fragments (ISO/IEC 14496-12, 8.8). Edit lists are not applied. */
final class FragmentedMp4 {
    private static final Set<String> OPENING_BOXES = Set.of("styp", "sidx", "moof", "ftyp", "emsg", "prft", "free");

    private final byte[] media;
    private final Mp4Track track;
    private final Payload payload;

    private FragmentedMp4(byte[] media, Mp4Track track, Payload payload) {
        this.media = media;
        this.track = track;
        this.payload = payload;
    }

    static boolean recognizes(byte[] bytes) {
        return bytes.length >= 8 && OPENING_BOXES.contains(new String(bytes, 4, 4, StandardCharsets.ISO_8859_1));
    }

    static Payload read(byte[] init, byte[] media) {
        var payload = new Payload(media.length);
        try {
            var reader = new FragmentedMp4(media, Mp4Track.of(init), payload);
            payload.hasVideo = reader.track.besideVideo();
            Box.root(media).all("moof").forEach(reader::readFragment);
        } catch (IndexOutOfBoundsException
                | BufferUnderflowException
                | NoSuchElementException
                | IllegalArgumentException e) {
            payload.damaged = true;
        }
        return payload;
    }

    private void readFragment(Box fragment) {
        for (Box part : fragment.all("traf")) {
            ByteBuffer header = part.find("tfhd").content();
            int flags = header.getInt();
            if (header.getInt() != track.id()) {
                continue;
            }
            // RFC 8216, 3.3, has every offset count from the fragment.
            if ((flags & 0x01) != 0) {
                throw new IllegalArgumentException("the fragment has an absolute offset");
            }
            header.position(header.position() + 4 * Integer.bitCount(flags & 0x0A));
            int defaultSize = (flags & 0x10) != 0 ? header.getInt() : track.defaultSampleSize();
            int next = fragment.start();
            for (Box run : part.all("trun")) {
                next = readRun(run.content(), fragment.start(), next, defaultSize);
            }
        }
    }

    /** Returns the offset after the run's last sample. */
    private int readRun(ByteBuffer run, int fragmentStart, int next, int defaultSize) {
        int flags = run.getInt();
        int count = run.getInt();
        int at = (flags & 0x01) != 0 ? fragmentStart + run.getInt() : next;
        run.position(run.position() + ((flags & 0x04) != 0 ? 4 : 0));
        for (int i = 0; i < count; i++) {
            run.position(run.position() + ((flags & 0x100) != 0 ? 4 : 0));
            int size = (flags & 0x200) != 0 ? run.getInt() : defaultSize;
            run.position(run.position() + 4 * Integer.bitCount(flags & 0xC00));
            Objects.checkFromIndexSize(at, size, media.length);
            if (size == 0 || payload.length > 4L * media.length) {
                throw new IllegalArgumentException("the samples are empty, or overlap");
            }
            byte[] header = track.header(size);
            payload.append(header, 0, header.length);
            payload.append(media, at, size);
            at += size;
        }
        return at;
    }
}
