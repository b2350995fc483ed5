package io.orcaclip.clip.internal.decode;

import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.Decoder;
import io.orcaclip.clip.internal.Failures;
import io.orcaclip.clip.internal.demux.CodedFrames;
import io.orcaclip.clip.internal.demux.FrameFormat;
import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * A libavcodec decoder that serves one job. AAC's noise substitution draws on a random generator that only a new
 * decoder resets, so this is what makes a sample independent of the window and of the number of threads.
 */
final class NativeDecoder implements AutoCloseable {
    /** Moves this decoder's messages below every log level, and leaves other users of ffmpeg in the JVM alone. */
    private static final int SILENT = 128;

    private final AVCodecContext context;
    private final AVPacket packet = av_packet_alloc();
    private final AVFrame frame = av_frame_alloc();
    private final AVChannelLayout layout = frame.ch_layout();

    private NativeDecoder(FrameFormat format) {
        AVCodec codec = avcodec_find_decoder_by_name(format.codec().decoder());
        context = avcodec_alloc_context3(codec);
        if (codec == null
                || context == null
                || avcodec_open2(context.thread_count(1).log_level_offset(SILENT), codec, (AVDictionary) null) < 0) {
            close();
            throw Failures.tryDecoder(Decoder.PROCESS, "ffmpeg's libraries cannot decode " + format.codec(), null);
        }
    }

    static DecodedSamples decode(
            @Nullable CodedFrames primer, CodedFrames frames, Channel channel, SampleArrays arrays) {
        try (var decoder = new NativeDecoder(frames.format())) {
            if (primer == null || decoder.prime(primer)) {
                return decoder.decode(frames, primer != null, new ChannelMixer(channel), arrays);
            }
        }
        return decode(null, frames, channel, arrays);
    }

    private boolean prime(CodedFrames primer) {
        BytePointer loaded = load(primer);
        for (int i = 0; i < primer.count(); i++) {
            if (!next(loaded, primer, i)) {
                return false;
            }
        }
        return true;
    }

    private DecodedSamples decode(CodedFrames frames, boolean primed, ChannelMixer mixer, SampleArrays arrays) {
        BytePointer loaded = load(frames);
        if (!next(loaded, frames, 0)) {
            return DecodedSamples.nothing(frames);
        }
        int length = frame.nb_samples();
        int rate = frame.sample_rate();
        if ((long) length * frames.format().sampleRate()
                != (long) rate * frames.format().samplesPerFrame()) {
            return DecodedSamples.nothing(frames);
        }
        float[] samples = arrays.take(frames.count() * length * mixer.channels());
        var planes = new FramePlanes(frame);
        int done = 0;
        do {
            mixer.mix(planes, layout.nb_channels(), length, samples, done * length);
        } while (++done < frames.count() && next(loaded, frames, done) && frame.nb_samples() == length);
        return new DecodedSamples(samples, done * length, rate, done == frames.count(), primed);
    }

    /** Copies frames into the packet's buffer at once, and returns their start in it. */
    private BytePointer load(CodedFrames frames) {
        ByteBuffer bytes = frames.bytes();
        av_packet_unref(packet);
        if (av_new_packet(packet, bytes.remaining()) < 0) {
            throw new OutOfMemoryError("ffmpeg could not allocate a packet");
        }
        return packet.data().put(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    }

    /** Decodes one of the loaded frames, and returns whether that worked. */
    private boolean next(BytePointer loaded, CodedFrames frames, int index) {
        int offset = frames.offset(index);
        packet.data(loaded.position(offset)).size(frames.offset(index + 1) - offset);
        return avcodec_send_packet(context, packet) >= 0
                && avcodec_receive_frame(context, frame) >= 0
                && frame.format() == AV_SAMPLE_FMT_FLTP;
    }

    @Override
    public void close() {
        av_frame_free(frame);
        av_packet_free(packet);
        if (context != null) {
            avcodec_free_context(context);
        }
    }
}
