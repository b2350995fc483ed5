import org.jspecify.annotations.NullMarked;

/** Cuts exact WAV clips and PCM streams from an HLS archive. */
@NullMarked
module io.orcaclip.clip {
    requires transitive io.orcaclip.hls;
    requires transitive io.orcaclip.wav;
    requires com.fasterxml.jackson.core;
    requires com.fasterxml.jackson.databind;
    requires com.fasterxml.jackson.dataformat.csv;
    requires org.bytedeco.ffmpeg;
    requires org.slf4j;

    exports io.orcaclip.clip;
}
