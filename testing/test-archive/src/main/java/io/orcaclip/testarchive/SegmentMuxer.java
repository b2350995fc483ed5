package io.orcaclip.testarchive;

import static io.orcaclip.testarchive.AacStream.PACKET_FRAMES;
import static io.orcaclip.testarchive.Libav.check;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.av_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;

import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.BytePointer;

/** ffmpeg's own segment muxer, set as on a node: live000.ts, live001.ts... */
final class SegmentMuxer {
    static final int SEGMENT_SECONDS = 10;

    /** What the ffmpeg command sets. MPEG-TS adds twice this to every timestamp, so a stream starts at 1.4 s. */
    private static final int MAX_DELAY_MICROS = 700_000;

    private SegmentMuxer() {}

    static void write(AacStream audio, Path folder) {
        var muxer = new AVFormatContext(null);
        AVDictionary options =
                Libav.dictionary(Map.of("segment_time", Integer.toString(SEGMENT_SECONDS), "segment_format", "mpegts"));
        AVPacket packet = av_packet_alloc();
        try (BytePointer name = Libav.text("segment");
                BytePointer pattern =
                        Libav.text(folder.toAbsolutePath().toString().replace("%", "%%") + "/live%03d.ts");
                AVRational perFrame = new AVRational().num(1).den(audio.rate())) {
            check(avformat_alloc_output_context2(muxer, null, name, pattern), "find the segment muxer");
            muxer.max_delay(MAX_DELAY_MICROS);
            AVStream stream = avformat_new_stream(muxer, null).time_base(perFrame);
            audio.describe(stream.codecpar());
            check(avformat_write_header(muxer, options), "write to " + folder);
            long frame = 0;
            for (byte[] bytes : audio.packets()) {
                Libav.fill(packet, bytes);
                packet.pts(frame).dts(frame).duration(PACKET_FRAMES).flags(AV_PKT_FLAG_KEY);
                av_packet_rescale_ts(packet, perFrame, stream.time_base());
                check(av_write_frame(muxer, packet), "write to " + folder);
                av_packet_unref(packet);
                frame += PACKET_FRAMES;
            }
            check(av_write_trailer(muxer), "write to " + folder);
        } finally {
            av_packet_free(packet);
            av_dict_free(options);
            avformat_free_context(muxer);
        }
    }
}
