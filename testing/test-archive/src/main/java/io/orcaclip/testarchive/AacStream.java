package io.orcaclip.testarchive;

import static io.orcaclip.testarchive.Libav.check;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_INPUT_BUFFER_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.util.Collections;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.FloatPointer;

/** Raw AAC-LC packets and the AudioSpecificConfig that describes them. */
record AacStream(int rate, int channels, byte[] config, List<byte[]> packets) {
    static final int PACKET_FRAMES = 1024;

    long frames() {
        return (long) packets.size() * PACKET_FRAMES;
    }

    AacStream repeated(int times) {
        List<byte[]> all = Collections.nCopies(times, packets).stream()
                .flatMap(List::stream)
                .toList();
        return new AacStream(rate, channels, config, all);
    }

    void describe(AVCodecParameters parameters) {
        parameters.codec_type(AVMEDIA_TYPE_AUDIO).codec_id(AV_CODEC_ID_AAC);
        parameters.sample_rate(rate).frame_size(PACKET_FRAMES);
        av_channel_layout_default(parameters.ch_layout(), channels);
        var extradata = new BytePointer(av_mallocz(config.length + AV_INPUT_BUFFER_PADDING_SIZE));
        parameters.extradata(extradata.put(config)).extradata_size(config.length);
    }

    /** Every packet through one decoder, as [channel][frame]. */
    float[][] decode() {
        float[][] samples = new float[channels][Math.toIntExact(frames())];
        AVCodec codec = avcodec_find_decoder(AV_CODEC_ID_AAC);
        AVCodecContext decoder = avcodec_alloc_context3(codec);
        AVCodecParameters parameters = avcodec_parameters_alloc();
        AVPacket packet = av_packet_alloc();
        AVFrame frame = av_frame_alloc();
        try {
            describe(parameters);
            check(avcodec_parameters_to_context(decoder, parameters), "configure the decoder");
            check(avcodec_open2(decoder, codec, (AVDictionary) null), "open the decoder");
            for (int n = 0; n < packets.size(); n++) {
                Libav.fill(packet, packets.get(n));
                check(avcodec_send_packet(decoder, packet), "decode");
                av_packet_unref(packet);
                check(avcodec_receive_frame(decoder, frame), "decode");
                for (int channel = 0; channel < channels; channel++) {
                    new FloatPointer(frame.data(channel)).get(samples[channel], n * PACKET_FRAMES, PACKET_FRAMES);
                }
            }
            return samples;
        } finally {
            av_frame_free(frame);
            av_packet_free(packet);
            avcodec_parameters_free(parameters);
            avcodec_free_context(decoder);
        }
    }
}
