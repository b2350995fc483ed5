package io.orcaclip.noise.internal.recording;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FLAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_INPUT_BUFFER_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_close;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_init;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_parse2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S32P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParserContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;

/** libavcodec's FLAC parser and decoder, fed from a stream so that a zip need not be unpacked. */
final class FlacDecoder implements AutoCloseable {
    private static final int CHUNK = 1 << 16;
    /** Moves this decoder's messages below every log level. The parser adds 127 of its own, and levels wrap at 256. */
    private static final int SILENT = 64;
    /** AV_EF_CRCCHECK and AV_EF_EXPLODE: a frame with a wrong checksum is an error. */
    private static final int STRICT = 1 | 8;

    private final InputStream in;
    private final FlacInfo info;
    private final AVCodecParserContext parser = av_parser_init(AV_CODEC_ID_FLAC);
    private final AVCodecContext context;
    private final AVPacket packet = av_packet_alloc();
    private final AVFrame frame = av_frame_alloc();
    private final byte[] chunk = new byte[CHUNK];
    private final BytePointer input = new BytePointer((long) CHUNK + AV_INPUT_BUFFER_PADDING_SIZE).zero();
    private final BytePointer parsed = new BytePointer();
    private final IntPointer parsedSize = new IntPointer(1);
    private int filled;
    private int used;
    private long end;
    private long firstBytes;
    private int packets;

    FlacDecoder(InputStream in, FlacInfo info) throws IOException {
        this.in = in;
        this.info = info;
        AVCodec codec = avcodec_find_decoder(AV_CODEC_ID_FLAC);
        byte[] extra = info.bytes();
        context = avcodec_alloc_context3(codec)
                .extradata(new BytePointer(av_mallocz((long) extra.length + AV_INPUT_BUFFER_PADDING_SIZE)).put(extra))
                .extradata_size(extra.length)
                .request_sample_fmt(AV_SAMPLE_FMT_S32P)
                .err_recognition(STRICT)
                .log_level_offset(SILENT)
                .thread_count(1);
        if (avcodec_open2(context, codec, (AVDictionary) null) < 0) {
            close();
            throw new IOException("damaged FLAC header: the decoder refuses it");
        }
    }

    /** Decodes the next undamaged block, passing over damage, and returns its frames: 0 at the end. */
    int next() throws IOException {
        while (parse()) {
            long first = firstFrame();
            packets++;
            avcodec_flush_buffers(context); // Junk after a block would stay in the decoder, ahead of the next.
            if (first >= end
                    && avcodec_send_packet(context, packet.data(parsed).size(parsedSize.get())) >= 0
                    && avcodec_receive_frame(context, frame) >= 0
                    && frame.format() == AV_SAMPLE_FMT_S32P
                    && frame.sample_rate() == info.sampleRate()
                    && frame.ch_layout().nb_channels() == info.channels()) {
                end = first + frame.nb_samples();
                return frame.nb_samples();
            }
        }
        return 0;
    }

    /** Returns the number of the frame after the last block. */
    long end() {
        return end;
    }

    /** Copies a channel of the last block. Full scale is that of an {@code int}. */
    void copy(int channel, int[] into) {
        new IntPointer(frame.extended_data(channel)).get(into, 0, frame.nb_samples());
    }

    private boolean parse() throws IOException {
        while (true) {
            if (used == filled) {
                filled = in.readNBytes(chunk, 0, CHUNK);
                used = 0;
                firstBytes = firstBytes == 0
                        ? ByteBuffer.wrap(chunk).order(ByteOrder.nativeOrder()).getLong()
                        : firstBytes;
                input.position(0).put(chunk, 0, filled);
            }
            int left = filled - used;
            used += Math.max(
                    0,
                    av_parser_parse2(
                            parser,
                            context,
                            parsed,
                            parsedSize,
                            input.position(used),
                            left,
                            AV_NOPTS_VALUE,
                            AV_NOPTS_VALUE,
                            0));
            if (parsedSize.get() > 0 || left == 0) {
                return parsedSize.get() > 0;
            }
        }
    }

    /**
     * The parser passes over damage without a word, which would shift all later audio in time. So each block is
     * placed by the number in its header (RFC 9639, section 9.1.5), which is coded like a UTF-8 character. -1 if it has none.
     */
    private long firstFrame() {
        int first = parsedSize.get() > 5 ? parsed.get(4) & 0xFF : 0xFF;
        int length = Integer.numberOfLeadingZeros(~(first << 24));
        long number = first & (0x7F >> length);
        for (int i = 1; i < length && 4 + i < parsedSize.get(); i++) {
            number = (number << 6) | (parsed.get(4L + i) & 0x3F);
        }
        return length == 8 ? -1 : (parsed.get(1) & 1) == 0 ? number * info.blockFrames() : number;
    }

    boolean hasSeenNothing() {
        return firstBytes == 0 && packets == 0;
    }

    /** Returns whether the last block stands at the very start of the stream, with no damage before it. */
    boolean isFirstBlock() {
        return packets == 1 && parsed.getLong() == firstBytes;
    }

    @Override
    public void close() {
        av_parser_close(parser);
        av_frame_free(frame);
        av_packet_free(packet);
        avcodec_free_context(context);
        input.close();
        parsedSize.close();
    }
}
