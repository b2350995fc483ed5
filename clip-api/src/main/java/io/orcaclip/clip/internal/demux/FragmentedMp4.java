package io.orcaclip.clip.internal.demux;

import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the first audio track out of movie fragments (ISO/IEC 14496-12, 8.8), with its edit list applied. */
final class FragmentedMp4 {
    private static final Set<String> OPENING_BOXES = Set.of("styp", "sidx", "moof", "ftyp", "emsg", "prft", "free");

    private final byte[] media;
    private final Payload payload;
    private final Mp4Track audio;
    private final @Nullable Mp4Track video;
    private final @Nullable AacConfig aac;
    private final byte[] frameHeader = new byte[FrameHeader.SIZE];

    private FragmentedMp4(byte[] media, Payload payload, Mp4Track audio, @Nullable Mp4Track video) {
        this.media = media;
        this.payload = payload;
        this.audio = audio;
        this.video = video;
        this.aac = audio.aacConfig();
        payload.layout = aac == null ? null : aac.layout();
        payload.shifted = video != null || audio.isShiftedByEdits();
        payload.editStart = audio.isShiftedByEdits() ? new Timestamp(audio.editStartNanos(), false) : null;
    }

    static boolean recognizes(byte[] bytes) {
        return bytes.length >= 8 && OPENING_BOXES.contains(new String(bytes, 4, 4, StandardCharsets.ISO_8859_1));
    }

    static Payload read(byte[] init, byte[] media) {
        var payload = new Payload(media.length, false);
        try {
            Mp4Box movie = Mp4Box.root(init).find("moov");
            Mp4Track audio = Mp4Track.first(movie, Mp4Track.SOUND);
            if (audio != null) {
                var reader = new FragmentedMp4(media, payload, audio, Mp4Track.first(movie, Mp4Track.VIDEO));
                Mp4Box.root(media).all("moof").forEach(reader::readFragment);
            }
        } catch (IndexOutOfBoundsException
                | BufferUnderflowException
                | NoSuchElementException
                | IllegalArgumentException
                | ArithmeticException e) {
            payload.damaged = true;
        }
        return payload;
    }

    private void readFragment(Mp4Box fragment) {
        for (Mp4Box part : fragment.all("traf")) {
            if (Mp4Samples.belongsTo(audio, part)) {
                readAudio(new Mp4Samples(audio, fragment, part));
            } else if (video != null && payload.videoStart == null && Mp4Samples.belongsTo(video, part)) {
                readVideoStart(video, new Mp4Samples(video, fragment, part));
            }
        }
    }

    private void readAudio(Mp4Samples samples) {
        while (samples.next()) {
            int size = samples.size();
            Objects.checkFromIndexSize(samples.offset(), size, media.length);
            if (size == 0 || payload.length > 4L * media.length) {
                throw new IllegalArgumentException("the samples are empty, or overlap");
            }
            if (samples.hasTime()) {
                payload.timestamps.add(payload.length, samples.presentationNanos());
            }
            if (aac != null) {
                if (FrameHeader.SIZE + size > FrameHeader.MAX_FRAME_BYTES) {
                    throw new IllegalArgumentException("no AAC frame has " + size + " bytes");
                }
                Adts.writeHeader(frameHeader, 0, aac.description(), size);
                payload.append(frameHeader, 0, frameHeader.length);
            }
            payload.append(media, samples.offset(), size);
        }
    }

    private void readVideoStart(Mp4Track track, Mp4Samples pictures) {
        long earliest = Long.MAX_VALUE;
        for (int i = 0; i < Payload.REORDERED_PICTURES && pictures.hasTime() && pictures.next(); i++) {
            earliest = Math.min(earliest, pictures.presentationNanos());
        }
        if (earliest != Long.MAX_VALUE) {
            payload.videoStart = new Timestamp(Math.max(earliest, track.editStartNanos()), false);
        }
    }
}
