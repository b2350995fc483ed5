package io.orcaclip.testarchive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_get_level;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;

/** The conventions of ffmpeg's C libraries, in Java's terms. */
final class Libav {
    private Libav() {}

    static void logErrorsOnly() {
        av_log_set_level(Math.min(av_log_get_level(), AV_LOG_ERROR));
    }

    static void check(int status, String action) {
        if (status < 0) {
            byte[] text = new byte[128];
            av_strerror(status, text, text.length);
            throw new IllegalStateException("ffmpeg could not " + action + ": " + new String(text, UTF_8).trim());
        }
    }

    /** The caller frees it. */
    static AVDictionary dictionary(Map<String, String> options) {
        var dictionary = new AVDictionary(null);
        options.forEach((key, value) -> {
            try (BytePointer k = text(key);
                    BytePointer v = text(value)) {
                check(av_dict_set(dictionary, k, v, 0), "set " + key);
            }
        });
        return dictionary;
    }

    static BytePointer text(String text) {
        return new BytePointer(text, UTF_8);
    }

    static void fill(AVPacket packet, byte[] bytes) {
        check(av_new_packet(packet, bytes.length), "allocate a packet");
        packet.data().put(bytes);
    }
}
