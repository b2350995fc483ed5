package io.orcaclip.testarchive;

import static io.orcaclip.testarchive.AacStream.PACKET_FRAMES;
import static io.orcaclip.testarchive.Libav.check;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_BITEXACT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_make_writable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.FloatPointer;

/** One run of ffmpeg's AAC encoder, at 64 kbit/s a channel. */
record Encoding(Signal signal, int seconds, int channels, int rate, boolean noiseSubstitution) {
    Encoding {
        if (seconds < 1 || channels < 1 || channels > 6 || rate < 1) {
            throw new IllegalArgumentException(
                    "cannot record " + seconds + " s of " + channels + " channels at " + rate + " Hz");
        }
    }

    AacStream encode() {
        Libav.logErrorsOnly();
        AVCodec codec = avcodec_find_encoder_by_name("aac");
        AVCodecContext encoder = avcodec_alloc_context3(codec);
        AVDictionary options = Libav.dictionary(Map.of("aac_coder", "fast", "aac_pns", noiseSubstitution ? "1" : "0"));
        AVFrame frame = av_frame_alloc();
        AVPacket packet = av_packet_alloc();
        try {
            encoder.sample_fmt(AV_SAMPLE_FMT_FLTP).sample_rate(rate).flags(AV_CODEC_FLAG_BITEXACT);
            encoder.bit_rate(Math.min(64_000, 4L * rate) * channels);
            av_channel_layout_default(encoder.ch_layout(), channels);
            check(avcodec_open2(encoder, codec, options), "open an AAC encoder at " + rate + " Hz");
            frame.format(AV_SAMPLE_FMT_FLTP).sample_rate(rate).nb_samples(PACKET_FRAMES);
            av_channel_layout_default(frame.ch_layout(), channels);
            check(av_frame_get_buffer(frame, 0), "allocate a frame");
            byte[] config = new byte[encoder.extradata_size()];
            encoder.extradata().get(config);
            return new AacStream(rate, channels, config, packets(encoder, frame, packet));
        } finally {
            av_packet_free(packet);
            av_frame_free(frame);
            av_dict_free(options);
            avcodec_free_context(encoder);
        }
    }

    private List<byte[]> packets(AVCodecContext encoder, AVFrame frame, AVPacket packet) {
        long wanted = ((long) seconds * rate + PACKET_FRAMES - 1) / PACKET_FRAMES;
        List<byte[]> packets = new ArrayList<>();
        float[] samples = new float[PACKET_FRAMES];
        // The encoder delays by one packet. Starting the signal one packet in puts its frame n at decoded frame n.
        for (long first = PACKET_FRAMES; packets.size() < wanted; first += PACKET_FRAMES) {
            check(av_frame_make_writable(frame), "allocate a frame");
            for (int channel = 0; channel < channels; channel++) {
                for (int i = 0; i < PACKET_FRAMES; i++) {
                    samples[i] = signal.at(channel, first + i, rate);
                }
                new FloatPointer(frame.data(channel)).put(samples);
            }
            check(avcodec_send_frame(encoder, frame.pts(first)), "encode");
            while (packets.size() < wanted && avcodec_receive_packet(encoder, packet) == 0) {
                byte[] bytes = new byte[packet.size()];
                packet.data().get(bytes);
                packets.add(bytes);
            }
        }
        return packets;
    }
}
