package io.orcaclip.training.internal.audio;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FLAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_NEW_EXTRADATA;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_get_side_data;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S32;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_make_writable;

import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.SizeTPointer;
import org.jspecify.annotations.Nullable;

/**
 * Writes FLAC with libavcodec's encoder. The container is just a marker, the STREAMINFO block and the encoder's packets
 * (RFC 9639, section 6), so libavformat is not loaded, and the file names no encoder version.
 */
final class FlacWriter implements AudioWriter {
    private static final int STREAMINFO_BYTES = 34;
    /** "fLaC", then the header of the last metadata block, which is of type 0. */
    private static final byte[] START = {'f', 'L', 'a', 'C', (byte) 0x80, 0, 0, STREAMINFO_BYTES};

    private final AVCodec codec = avcodec_find_encoder(AV_CODEC_ID_FLAC);
    private final AVCodecContext encoder = avcodec_alloc_context3(codec);
    private final AVFrame frame = av_frame_alloc();
    private final AVPacket packet = av_packet_alloc();
    private final boolean is24Bit;
    private final int frameBytes;
    private final ByteBuffer pending;
    private final FileChannel file;
    private long framesSent;

    FlacWriter(Path path, WavFormat format) throws IOException {
        is24Bit = format.sampleFormat() == SampleFormat.S24;
        frameBytes = format.channels() * (is24Bit ? Integer.BYTES : Short.BYTES);
        try {
            int sampleType = is24Bit ? AV_SAMPLE_FMT_S32 : AV_SAMPLE_FMT_S16;
            encoder.sample_fmt(sampleType)
                    .bits_per_raw_sample(is24Bit ? 24 : 16)
                    .sample_rate(format.sampleRate());
            av_channel_layout_default(encoder.ch_layout(), format.channels());
            check(avcodec_open2(encoder, codec, (AVDictionary) null));
            frame.format(sampleType).sample_rate(format.sampleRate()).nb_samples(encoder.frame_size());
            av_channel_layout_default(frame.ch_layout(), format.channels());
            check(av_frame_get_buffer(frame, 0));
            pending = ByteBuffer.allocate(encoder.frame_size() * frameBytes).order(ByteOrder.nativeOrder());
            file = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE);
        } catch (IOException | RuntimeException e) {
            free();
            throw e;
        }
        file.position(START.length + STREAMINFO_BYTES);
    }

    @Override
    public void write(float[] interleaved) throws IOException {
        for (float sample : interleaved) {
            if (is24Bit) {
                pending.putInt(quantize(sample, 1 << 23) << 8);
            } else {
                pending.putShort((short) quantize(sample, 1 << 15));
            }
            if (!pending.hasRemaining()) encodePending();
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (pending.position() > 0) encodePending();
            encode(null);

        } finally {
            free();
        }
    }

    /** By the rule of {@link SampleFormat}, so that the samples equal a WAV's. */
    private static int quantize(float sample, int fullScale) {
        return Math.max(-fullScale, Math.min(fullScale - 1, (int) Math.rint((double) sample * fullScale)));
    }

    private void encodePending() throws IOException {
        int frames = pending.position() / frameBytes;
        check(av_frame_make_writable(frame));
        frame.nb_samples(frames).pts(framesSent).data(0).put(pending.array(), 0, pending.position());
        framesSent += frames;
        pending.clear();
        encode(frame);
    }

    private void encode(@Nullable AVFrame next) throws IOException {
        check(avcodec_send_frame(encoder, next));
        int status;
        while ((status = avcodec_receive_packet(encoder, packet)) == 0) {
            if (packet.size() > 0) {
                put(packet.data(), packet.size());
            } else {
                writeHeader();
            }
        }
        if (status != AVERROR_EAGAIN() && status != AVERROR_EOF) check(status);
    }

    /**
     * The last packet is empty, and brings the STREAMINFO with the length and the MD5 of the samples. The encoder's own
     * extradata will not do: by then it has finished that MD5 twice.
     */
    private void writeHeader() throws IOException {
        BytePointer streamInfo = av_packet_get_side_data(packet, AV_PKT_DATA_NEW_EXTRADATA, (SizeTPointer) null);
        if (streamInfo == null) throw new IOException("ffmpeg's FLAC encoder ended without a STREAMINFO block.");
        file.position(0);
        put(START);
        put(streamInfo, STREAMINFO_BYTES);
    }

    private void put(BytePointer data, int length) throws IOException {
        byte[] bytes = new byte[length];
        data.get(bytes);
        put(bytes);
    }

    private void put(byte[] bytes) throws IOException {
        var buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) file.write(buffer);
    }

    private static void check(int status) throws IOException {
        if (status < 0) throw new IOException("ffmpeg's FLAC encoder failed with error " + status + ".");
    }

    private void free() {
        av_packet_free(packet);
        av_frame_free(frame);
        avcodec_free_context(encoder);
    }
}
