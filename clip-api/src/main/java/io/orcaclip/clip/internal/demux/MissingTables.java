package io.orcaclip.clip.internal.demux;

import java.util.BitSet;

/** What can be told of an MPEG-TS segment that was cut from a longer stream, or has lost its head. */
final class MissingTables {
    private static final int PRIVATE_STREAM = 0xBD;

    private MissingTables() {}

    /** Returns whether the tables come before the audio, as they do in a whole segment. */
    static boolean tablesComeFirst(byte[] bytes, int audioPid) {
        for (int at = 0; TsPacket.isSound(bytes, at) && TsPacket.pid(bytes, at) != audioPid; at += TsPacket.SIZE) {
            if (TsPacket.pid(bytes, at) == 0) {
                return true;
            }
        }
        return false;
    }

    /** Without a program map, a track can be chosen only if there is no other that may be audio. */
    static int onlyAudioPid(byte[] bytes) {
        var audio = new BitSet();
        var unknown = new BitSet();
        var opened = new BitSet();
        for (int at = 0; TsPacket.isSound(bytes, at); at += TsPacket.SIZE) {
            int pid = TsPacket.pid(bytes, at);
            if (pid != TsPacket.FILLER_PID && TsPacket.hasBody(bytes, at)) {
                (TsPacket.opensUnit(bytes, at) ? opened : unknown).set(pid);
                if (TsPacket.opensUnit(bytes, at) && opensAudio(bytes, TsPacket.body(bytes, at), at + TsPacket.SIZE)) {
                    audio.set(pid);
                }
            }
        }
        unknown.andNot(opened);
        audio.or(unknown);
        return audio.cardinality() == 1 ? audio.nextSetBit(0) : Payload.NO_TRACK;
    }

    /** Stream ids C0 to DF are audio. The private one is for AC-3 but also for ID3 tags, so its content decides. */
    private static boolean opensAudio(byte[] bytes, int pes, int end) {
        int stream = TsPacket.streamId(bytes, pes, end);
        return (stream & 0xE0) == 0xC0
                || (stream == PRIVATE_STREAM && Id3Tag.length(bytes, TsPacket.pesData(bytes, pes), end) == 0);
    }
}
