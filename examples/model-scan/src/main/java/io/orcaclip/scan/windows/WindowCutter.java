package io.orcaclip.scan.windows;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the windows of a scan in a stream of blocks. Their starts are times on the wall clock.
 *
 * <p>Each is located by the date of the block that it starts in. Counting frames from the start would be up to 2.6 s
 * off after a day, because a node's sample clock drifts.
 */
public final class WindowCutter {
    /** A window, and how many frames into its cut's samples it begins. */
    public record Place(Instant start, long offset) {}

    /** What one more block has completed. Windows that overlap share their samples. */
    public record Cut(List<Place> windows, List<FloatBuffer> samples, List<Gap> gaps) {
        /** Copies so many samples of mono audio from a window's start. */
        public float[] copy(Place window, int frames) {
            float[] copy = new float[frames];
            long position = -window.offset();
            for (FloatBuffer part : samples) {
                long from = Math.max(position, 0);
                long to = Math.min(position + part.remaining(), frames);
                if (from < to) {
                    part.get((int) (from - position), copy, (int) from, (int) (to - from));
                }
                position += part.remaining();
            }
            return copy;
        }
    }

    private final Window period;
    private final LongFunction<Instant> startOf;
    private final int rate;
    private final long windowFrames;
    private final long mostWindows;
    /** The audio since the last gap, less the blocks that no further window needs. */
    private final List<PcmBlock> blocks = new ArrayList<>();

    private long nextWindow;
    /** A stream begins at the sample nearest its start. Later windows keep that same part of a sample. */
    private Duration rounding = Duration.ZERO;

    private @Nullable Gap lastGap;
    private boolean isDone;

    private WindowCutter(Window period, Duration length, int rate, long count, LongFunction<Instant> startOf) {
        this.period = period;
        this.startOf = startOf;
        this.rate = rate;
        this.windowFrames = frames(length, rate);
        this.mostWindows = count;
    }

    /** Window k starts at the period's start plus k hops. */
    public static WindowCutter every(Duration hop, Window period, Duration length, int rate) {
        if (frames(length, rate) == 0 || frames(hop, rate) == 0) {
            throw new IllegalArgumentException("length and hop are in seconds, and must be at least one sample.");
        }
        Duration spare = period.duration().minus(length);
        long count = spare.isNegative() ? 0 : spare.dividedBy(hop) + 1;
        return new WindowCutter(period, length, rate, count, k -> period.start().plus(hop.multipliedBy(k)));
    }

    /** The windows start at these times, which are in order. There must be at least one. */
    public static WindowCutter at(List<Instant> starts, Duration length, int rate) {
        var period = new Window(starts.get(0), starts.get(starts.size() - 1).plus(length));
        return new WindowCutter(period, length, rate, starts.size(), k -> starts.get((int) k));
    }

    /** The stream to read. It counts frames, so it ends too early by the wall clock if the sample clock runs fast. */
    public ClipRequest request(Feed feed) {
        Duration room = period.duration().dividedBy(100).plusSeconds(1);
        return ClipRequest.feed(feed).from(period.start()).to(period.end().plus(room));
    }

    /** Returns {@code round(time x rate)}, as the library does. */
    public static long frames(Duration time, int rate) {
        return time.toSeconds() * rate + ((long) time.toNanosPart() * rate + 500_000_000) / 1_000_000_000;
    }

    public long windowFrames() {
        return windowFrames;
    }

    /** How many windows there are if no audio is missing. */
    public long mostWindows() {
        return mostWindows;
    }

    /** Whether no later block can add a window or a gap. */
    public boolean isDone() {
        return isDone;
    }

    public Cut add(PcmBlock block) {
        return block.gap().map(this::addGap).orElseGet(() -> addAudio(block));
    }

    private Cut addGap(Gap gap) {
        blocks.clear();
        isDone = !gap.end().isBefore(period.end());
        List<Gap> news = gap.equals(lastGap)
                ? List.of()
                : gap.window().overlap(period).map(part -> new Gap(part, gap.reason())).stream()
                        .toList();
        lastGap = gap;
        return new Cut(List.of(), List.of(), news);
    }

    private Cut addAudio(PcmBlock block) {
        if (block.frameOffset() == 0) {
            rounding = Duration.between(period.start(), block.start());
        }
        blocks.add(block);

        List<Place> windows = new ArrayList<>();
        long first = 0;
        long end = 0;
        for (; nextWindow < mostWindows; nextWindow++) {
            Instant start = startOf.apply(nextWindow);
            long frame = frameAt(start);
            if (frame < 0) {
                continue;
            }
            if (frame + windowFrames > endOf(block)) {
                break;
            }
            first = windows.isEmpty() ? frame : first;
            // Where two segments' dates overlap, a very short hop could step back.
            frame = Math.max(frame, first);
            end = Math.max(end, frame + windowFrames);
            windows.add(new Place(start, frame - first));
        }
        var cut = new Cut(windows, samples(first, end), List.of());
        forgetUsedBlocks();
        isDone = nextWindow >= mostWindows && !block.end().isBefore(period.end());
        return cut;
    }

    /** Returns the stream's frame at a time, or -1 if that lies before the audio since the last gap. */
    private long frameAt(Instant time) {
        for (int i = blocks.size() - 1; i >= 0; i--) {
            PcmBlock block = blocks.get(i);
            long frames = frames(Duration.between(block.start(), time.plus(rounding)), rate);
            if (frames >= 0) {
                return block.frameOffset() + frames;
            }
        }
        return -1;
    }

    private List<FloatBuffer> samples(long first, long end) {
        List<FloatBuffer> parts = new ArrayList<>();
        for (PcmBlock block : blocks) {
            long from = Math.max(first, block.frameOffset());
            long to = Math.min(end, endOf(block));
            if (from < to) {
                int channels = block.channels();
                parts.add(block.buffer()
                        .slice((int) (from - block.frameOffset()) * channels, (int) (to - from) * channels));
            }
        }
        return parts;
    }

    private void forgetUsedBlocks() {
        Instant needed = nextWindow < mostWindows ? startOf.apply(nextWindow).plus(rounding) : Instant.MAX;
        while (blocks.size() > 1 && !blocks.get(1).start().isAfter(needed)) {
            blocks.remove(0);
        }
    }

    private static long endOf(PcmBlock block) {
        return block.frameOffset() + block.frames();
    }
}
