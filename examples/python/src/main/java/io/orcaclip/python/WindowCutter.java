package io.orcaclip.python;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the windows of a scan in a stream of blocks. Window k starts at {@code start + k x hop} on the wall clock.
 *
 * <p>Each is located by the date of the block that it starts in. Counting frames from the start would be up to 2.6 s
 * off after a day, because a node's sample clock drifts.
 */
final class WindowCutter {
    /** A window, and how many frames into its cut's samples it begins. */
    record Place(Instant start, long offset) {}

    /** What one more block has completed. Windows that overlap share their samples. */
    record Cut(List<Place> windows, List<FloatBuffer> samples, List<Gap> gaps) {}

    private final Window period;
    private final Duration hop;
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

    WindowCutter(Window period, Duration length, Duration hop, int rate) {
        this.period = period;
        this.hop = hop;
        this.rate = rate;
        this.windowFrames = frames(length, rate);
        if (windowFrames == 0 || frames(hop, rate) == 0) {
            throw new IllegalArgumentException("length and hop are in seconds, and must be at least one sample.");
        }
        Duration spare = period.duration().minus(length);
        this.mostWindows = spare.isNegative() ? 0 : spare.dividedBy(hop) + 1;
    }

    /** The stream to read. It counts frames, so it ends too early by the wall clock if the sample clock runs fast. */
    static ClipRequest withRoomForDrift(ClipRequest period) {
        Duration room = period.window().duration().dividedBy(100).plusSeconds(1);
        return ClipRequest.feed(period.feed())
                .from(period.start())
                .to(period.end().plus(room));
    }

    /** Returns {@code round(time x rate)}, as the library does. */
    static long frames(Duration time, int rate) {
        return time.toSeconds() * rate + ((long) time.toNanosPart() * rate + 500_000_000) / 1_000_000_000;
    }

    long windowFrames() {
        return windowFrames;
    }

    /** How many windows there are if no audio is missing. */
    long mostWindows() {
        return mostWindows;
    }

    /** Whether no later block can add a window or a gap. */
    boolean isDone() {
        return isDone;
    }

    Cut add(PcmBlock block) {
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
        if (blocks.isEmpty()) {
            // Passes over a long gap in one step.
            nextWindow = Math.max(
                    nextWindow, Duration.between(period.start(), block.start()).dividedBy(hop));
        }
        blocks.add(block);

        List<Place> windows = new ArrayList<>();
        long first = 0;
        long end = 0;
        for (; nextWindow < mostWindows; nextWindow++) {
            Instant start = period.start().plus(hop.multipliedBy(nextWindow));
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
        Instant needed = period.start().plus(hop.multipliedBy(nextWindow)).plus(rounding);
        while (blocks.size() > 1 && !blocks.get(1).start().isAfter(needed)) {
            blocks.remove(0);
        }
    }

    private static long endOf(PcmBlock block) {
        return block.frameOffset() + block.frames();
    }
}
