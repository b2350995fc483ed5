package io.orcaclip.clip.internal.demux;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes one audio track out of MPEG-TS (ISO/IEC 13818-1, 2.4.3), as far as no packet is lost or broken. */
final class TransportStream {
    private static final int NONE = -1;

    private final byte[] bytes;
    private final @Nullable ProgramMap program;
    private final Payload payload;
    private int lastAudioPacket = NONE;
    private int pictures;

    /** Where in the payload the data of the current PES packet begins, and where its header says that it ends. */
    private int pesStart;

    private int statedPesEnd = NONE;

    /** Where in the payload a PES header begins that has not been taken out yet, because it may span packets. */
    private int openHeader = NONE;

    private TransportStream(byte[] bytes, @Nullable ProgramMap program, int audioPid) {
        this.bytes = bytes;
        this.program = program;
        this.payload = new Payload(bytes.length, true);
        payload.pid = audioPid;
    }

    static boolean recognizes(byte[] bytes) {
        return TsPacket.isSound(bytes, 0) && bytes[0] == TsPacket.SYNC;
    }

    /** Reads the first audio track of the program map, which is in the segment or else in {@code init}. */
    static Payload read(byte[] init, byte[] media) {
        ProgramMap program = ProgramMap.find(media);
        program = program == null ? ProgramMap.find(init) : program;
        var stream = new TransportStream(
                media, program, program == null ? MissingTables.onlyAudioPid(media) : program.audioPid());
        stream.readPackets();
        stream.payload.beginsMidway |= init.length == 0 && !MissingTables.tablesComeFirst(media, stream.payload.pid);
        return stream.payload;
    }

    /** Reads a known track from the end of a segment. The payload is empty if tables there name another. */
    static Payload readTail(byte[] tail, int audioPid) {
        ProgramMap program = ProgramMap.find(tail);
        var stream = new TransportStream(tail, program, audioPid);
        if (program == null || program.audioPid() == audioPid) {
            stream.readPackets();
        }
        return stream.payload;
    }

    private void readPackets() {
        int at = 0;
        while (TsPacket.isSound(bytes, at) && readPacket(at)) {
            at += TsPacket.SIZE;
        }
        payload.damaged = at < bytes.length;
        if (openHeader != NONE) {
            payload.length = openHeader;
        }
    }

    /** Returns false at damage. */
    private boolean readPacket(int at) {
        int pid = TsPacket.pid(bytes, at);
        if (!TsPacket.hasBody(bytes, at)) {
            return true;
        }
        if (pid == payload.pid) {
            return readAudio(at);
        }
        if (TsPacket.opensUnit(bytes, at) && (program == null || program.pids().get(pid))) {
            notePicture(TsPacket.body(bytes, at), at + TsPacket.SIZE);
        }
        return true;
    }

    private boolean readAudio(int at) {
        int body = TsPacket.body(bytes, at);
        int end = at + TsPacket.SIZE;
        if (lastAudioPacket == NONE) {
            payload.beginsMidway = !TsPacket.opensUnit(bytes, at);
        } else if (!TsPacket.restartsCounter(bytes, at)) {
            int step = (TsPacket.counter(bytes, at) - TsPacket.counter(bytes, lastAudioPacket)) & 0x0F;
            if (step != 1) {
                // A packet may be sent twice.
                return step == 0
                        && Arrays.equals(
                                bytes,
                                body,
                                end,
                                bytes,
                                TsPacket.body(bytes, lastAudioPacket),
                                lastAudioPacket + TsPacket.SIZE);
            }
        }
        lastAudioPacket = at;
        if (TsPacket.opensUnit(bytes, at)) {
            if (openHeader != NONE) {
                return false;
            }
            // The counter misses a loss of 16 packets, but the PES packet then has another length than it states.
            if (statedPesEnd != NONE && statedPesEnd != payload.length) {
                payload.length = pesStart;
                return false;
            }
            openHeader = payload.length;
        }
        payload.append(bytes, body, end - body);
        return openHeader == NONE || takeOutPesHeader();
    }

    /** Removes the open PES header from the payload once it is whole, and keeps its time. Returns false if it is none. */
    private boolean takeOutPesHeader() {
        if (payload.length - openHeader < TsPacket.PES_HEADER) {
            return true;
        }
        if (TsPacket.streamId(payload.bytes, openHeader, payload.length) == 0) {
            return false;
        }
        int data = TsPacket.pesData(payload.bytes, openHeader);
        if (data <= payload.length) {
            long nanos = TsPacket.presentationNanos(payload.bytes, openHeader);
            if (nanos != TsPacket.NO_TIME) {
                payload.timestamps.add(openHeader, nanos);
            }
            int stated = TsPacket.pesLength(payload.bytes, openHeader);
            pesStart = openHeader;
            statedPesEnd = stated == 0 ? NONE : pesStart + stated - (data - openHeader);
            System.arraycopy(payload.bytes, data, payload.bytes, openHeader, payload.length - data);
            payload.length -= data - openHeader;
            openHeader = NONE;
        }
        return true;
    }

    private void notePicture(int pes, int end) {
        if (!isVideo(TsPacket.streamId(bytes, pes, end)) || pictures++ >= Payload.REORDERED_PICTURES) {
            return;
        }
        payload.shifted = true;
        long nanos = TsPacket.pesData(bytes, pes) <= end ? TsPacket.presentationNanos(bytes, pes) : TsPacket.NO_TIME;
        Timestamp earliest = payload.videoStart;
        if (nanos != TsPacket.NO_TIME
                && (earliest == null || Timestamp.shorterWay(nanos - earliest.nanos(), true) < 0)) {
            payload.videoStart = new Timestamp(nanos, true);
        }
    }

    /** Stream ids E0 to EF are video. */
    private static boolean isVideo(int stream) {
        return (stream & 0xF0) == 0xE0;
    }
}
