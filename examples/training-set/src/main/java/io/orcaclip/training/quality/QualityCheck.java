package io.orcaclip.training.quality;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.wav.WavHeader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the {@link Flag}s of one window, of any length and at any rate, in constant memory. For one thread.
 *
 * <pre>{@code
 * var check = new QualityCheck(pcm.sampleRate(), pcm.channels(), Channel.MIX).columns(row.columns());
 * for (PcmBlock block : pcm) check.add(block);
 * Set<Flag> flags = check.flags();
 * }</pre>
 *
 * <p>Give it both channels where you can: a mix hides a dead channel, and halves one that clips.
 */
public final class QualityCheck {
    /** A channel with under this share of the other's power, 20 dB, is dead at any level. */
    private static final double DEAD_SHARE = 0.01;
    /** A silent channel must also be 3 dB under the other. Two that straddle the threshold are both just quiet. */
    private static final double SILENT_DEAD_SHARE = 0.5;

    private final int channels;
    private final Channel kept;
    private final ChannelMeter left;
    private final ChannelMeter right;
    private final ChannelMeter mix;
    private final Set<Flag> known = EnumSet.noneOf(Flag.class);

    /**
     * Starts a check.
     *
     * @param channels of the audio that will be added: 1 or 2
     * @param kept the channels that will be used. Silence, hum and clipping count only in these.
     */
    public QualityCheck(int sampleRate, int channels, Channel kept) {
        if (sampleRate < 1000 || channels < 1 || channels > 2) {
            throw new IllegalArgumentException("Only mono and stereo from 1,000 Hz up can be checked, not " + channels
                    + " channels at " + sampleRate + " Hz.");
        }
        this.channels = channels;
        this.kept = kept;
        this.left = new ChannelMeter(sampleRate);
        this.right = channels == 2 ? new ChannelMeter(sampleRate) : left;
        this.mix = channels == 2 && kept == Channel.MIX ? new ChannelMeter(sampleRate) : left;
    }

    /**
     * Starts a check with all the audio of a stored clip. Its gaps are in its sidecar: see {@link #gap()}.
     *
     * @param wav at the first byte of a file with 16-bit, 24-bit or float samples; it is left open
     * @param size of the whole file, in bytes
     */
    public static QualityCheck ofWav(InputStream wav, long size) throws IOException {
        WavHeader header = WavHeader.read(wav, size);
        int width = header.bitsPerSample() / 8;
        if (header.isFloat() ? width != 4 : width != 2 && width != 3) {
            throw new IOException("Only 16-bit, 24-bit and 32-bit float WAVs can be checked.");
        }
        var check = new QualityCheck(header.sampleRate(), header.channels(), Channel.BOTH);
        for (long left = header.frames(); left > 0; left -= header.sampleRate()) {
            float[] samples = new float[(int) Math.min(left, header.sampleRate()) * header.channels()];
            var bytes = ByteBuffer.wrap(wav.readNBytes(samples.length * width)).order(ByteOrder.LITTLE_ENDIAN);
            if (bytes.limit() < samples.length * width) throw new IOException("The WAV ends before its last frame.");
            for (int i = 0; i < samples.length; i++) {
                samples[i] = switch (width) {
                    case 2 -> bytes.getShort() * 0x1p-15f;
                    case 3 -> (Byte.toUnsignedInt(bytes.get()) | bytes.getShort() << 8) * 0x1p-23f;
                    default -> bytes.getFloat();
                };
            }
            check.add(samples);
        }
        return check;
    }

    /** Returns whether a row's carried columns have {@code doubtful_time} set to {@code true}, in any case. */
    public static boolean hasDoubtfulTime(Map<String, String> columns) {
        return "true".equalsIgnoreCase(columns.get(Flag.DOUBTFUL_TIME.toString()));
    }

    /** Takes note of the row's carried columns: see {@link #hasDoubtfulTime}. */
    public QualityCheck columns(Map<String, String> columns) {
        if (hasDoubtfulTime(columns)) known.add(Flag.DOUBTFUL_TIME);
        return this;
    }

    /** Adds the next block of a stream. The zeros of a gap count as a gap, and not as silence. */
    public QualityCheck add(PcmBlock block) {
        return block.kind() == PcmBlock.Kind.GAP ? gap() : add(block.samples());
    }

    /** Adds the next frames: interleaved, with full scale at 1. */
    public QualityCheck add(float[] samples) {
        if (samples.length % channels != 0) {
            throw new IllegalArgumentException(samples.length + " samples are not whole stereo frames.");
        }
        left.add(samples, channels, 0, 0);
        if (right != left) right.add(samples, channels, 1, 1);
        if (mix != left) mix.add(samples, channels, 0, 1);
        return this;
    }

    /** Takes note that audio is missing. */
    public QualityCheck gap() {
        known.add(Flag.GAP);
        endBlocks();
        return this;
    }

    /** Returns the flags of all that was added, in the order of {@link Flag}. */
    public Set<Flag> flags() {
        endBlocks();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        flags.addAll(known);
        List<ChannelMeter> used = switch (kept) {
            case LEFT -> List.of(left);
            case RIGHT -> List.of(right);
            case MIX, BOTH -> List.of(left, right);
        };
        boolean mixed = kept == Channel.MIX;
        if (used.stream().allMatch(ChannelMeter::isSilent) || (mixed && mix.isMostlyZeros())) {
            flags.add(Flag.SILENT);
        } else if (used.stream().allMatch(meter -> meter.isHum() || meter.isSilent()) || (mixed && mix.isHum())) {
            flags.add(Flag.HUM);
        }
        if (used.stream().anyMatch(ChannelMeter::isClipped)) flags.add(Flag.CLIPPED);
        if (isDead(left, right) || isDead(right, left)) flags.add(Flag.DEAD_CHANNEL);
        return flags;
    }

    private static boolean isDead(ChannelMeter channel, ChannelMeter other) {
        if (other.isSilent() || other.isHum()) return false;
        double share = channel.isSilent() ? SILENT_DEAD_SHARE : DEAD_SHARE;
        return channel.isHum() || channel.power() < share * other.power();
    }

    private void endBlocks() {
        left.endBlock();
        right.endBlock();
        mix.endBlock();
    }
}
