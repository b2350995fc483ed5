package io.orcaclip.training.internal.audio;

import io.orcaclip.cli.Background;
import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Window;
import io.orcaclip.training.AudioType;
import io.orcaclip.training.quality.Flag;
import io.orcaclip.training.quality.QualityCheck;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/**
 * Writes a window's audio and checks it. The checks read a second stream, in stereo at Orcasound's rate: a mix hides a
 * dead channel, and the flags should not depend on the rate of the export. Thread-safe.
 */
public final class SampleCutter {
    private static final int CHECKED_RATE = 48_000;
    private static final int SLICE_SAMPLES = 8192;

    /**
     * What was found in a window.
     *
     * @param padded whether zeros complete it, because its recording had just ended
     */
    public record Result(Set<Flag> flags, List<Window> gaps, boolean padded) {}

    private final Clipper clipper;

    private final AudioType type;
    private final Semaphore working = new Semaphore(Runtime.getRuntime().availableProcessors() + 1, true);

    /** The clipper must fill gaps with silence. */
    public SampleCutter(Clipper clipper, AudioType type) {
        this.clipper = clipper;

        this.type = type;
    }

    public static WavFormat format(Clipper clipper) {
        return new WavFormat(clipper.sampleRate(), clipper.channel().count(), clipper.format());
    }

    /** The observer sees the samples that are written, and must not keep them. */
    public Result cut(ClipRequest request, Path file, Consumer<float[]> observer) throws IOException {

        try (PcmStream wanted = clipper.pcm(request);
                PcmStream source = clipper.pcm(request, Channel.BOTH, CHECKED_RATE)) {
            // The stereo stream starts first, so that the other takes its decoded segments.
            Iterator<PcmBlock> stereo = source.iterator();
            // Many samples may wait for the network here. Few go on at once, since the rest takes tens of megabytes.
            var unused = stereo.hasNext();
            working.acquire();
            try (AudioWriter writer = AudioWriter.open(type, file, format(clipper))) {
                return copyAndCheck(wanted.iterator(), stereo, samples -> {
                    writer.write(samples);
                    observer.accept(samples);
                });
            } finally {
                working.release();
            }
        } catch (InterruptedException e) {
            throw Background.cancelled();
        }
    }

    private Result copyAndCheck(Iterator<PcmBlock> wanted, Iterator<PcmBlock> source, SliceReader output)
            throws IOException {
        var check = new QualityCheck(CHECKED_RATE, 2, clipper.channel());
        Set<Window> gaps = new LinkedHashSet<>();
        boolean padded = false;
        while (wanted.hasNext()) {
            PcmBlock block = wanted.next();
            inSlices(block, output);
            if (!block.isAudio()) check.gap();
            block.gap().ifPresent(gap -> gaps.add(gap.window()));
            padded |= block.isPadding();
            // The streams keep in step, so that a segment is still at hand when the second one needs it.
            if (source.hasNext()) addTo(check, source.next());
        }
        while (source.hasNext()) addTo(check, source.next());
        return new Result(check.flags(), List.copyOf(gaps), padded);
    }

    private static void addTo(QualityCheck check, PcmBlock block) throws IOException {
        if (block.isAudio()) {
            inSlices(block, check::add);
        } else {
            check.gap();
        }
    }

    /** Copying whole blocks, of megabytes each and on many threads, would double the heap. */
    private static void inSlices(PcmBlock block, SliceReader reader) throws IOException {
        FloatBuffer samples = block.buffer();
        float[] slice = new float[SLICE_SAMPLES];
        while (samples.hasRemaining()) {
            if (samples.remaining() < slice.length) slice = new float[samples.remaining()];
            samples.get(slice);
            reader.read(slice);
        }
    }

    private interface SliceReader {
        void read(float[] samples) throws IOException;
    }
}
