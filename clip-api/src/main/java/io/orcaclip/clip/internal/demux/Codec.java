package io.orcaclip.clip.internal.demux;

/** The audio formats of RFC 8216, 3.4. Each carries its own frame headers. */
public enum Codec {
    AAC("aac", "aac"),
    MP2("mp2float", "mp3"),
    MP3("mp3float", "mp3"),
    AC3("ac3", "ac3"),
    EAC3("eac3", "eac3");

    private final String decoder;
    private final String demuxer;

    Codec(String decoder, String demuxer) {
        this.decoder = decoder;
        this.demuxer = demuxer;
    }

    /** Returns ffmpeg's name for the decoder. */
    public String decoder() {
        return decoder;
    }

    /** Returns ffmpeg's name for a bare stream of these frames. */
    public String demuxer() {
        return demuxer;
    }
}
