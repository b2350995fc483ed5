package io.orcaclip.clip.stream;

import io.orcaclip.clip.decode.Decoded;
import io.orcaclip.clip.decode.Decoding;
import io.orcaclip.clip.decode.Ffmpeg;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Segment;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes a stream's frames ahead of their use, and gives only the samples that are right. The rest is missing. */
final class SoundReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SoundReader.class);

    private final SegmentReader segments;
    private final Supplier<Ffmpeg> ffmpeg;
    private final SegmentWork work;
    private final Deque<Part> waiting = new ArrayDeque<>();
    private final Deque<Part> ready = new ArrayDeque<>();
    private @Nullable Decoding decoding;
    private Part.@Nullable Missing justMissed;

    SoundReader(SegmentReader segments, Supplier<Ffmpeg> ffmpeg, SegmentWork work) {
        this.segments = segments;
        this.ffmpeg = ffmpeg;
        this.work = work;
    }

    /** Returns the next part, never a coded one, or nothing at the end. */
    Optional<Part> next() {
        while (ready.isEmpty()) {
            while (waiting.isEmpty() || wantsMore()) {
                Optional<Part> part = segments.next();
                if (part.isEmpty()) {
                    break;
                }
                if (part.get() instanceof Part.Coded coded) {
                    decoding = decoding != null ? decoding : ffmpeg.get().decoding(work, work.arrays());
                    decoding.submit(coded.job());
                }
                waiting.add(part.get());
            }
            if (waiting.isEmpty()) {
                return Optional.empty();
            }
            Part part = waiting.removeFirst();
            if (part instanceof Part.Coded coded) {
                unpack(coded, Objects.requireNonNull(decoding).take());
            } else {
                add(part);
            }
        }
        return Optional.of(ready.removeFirst());
    }

    List<String> arguments() {
        return decoding == null ? List.of() : decoding.arguments();
    }

    private boolean wantsMore() {
        if (decoding == null || waiting.size() >= decoding.mostWaiting()) {
            return false;
        }
        return waiting.size() < decoding.leastWaiting() ? segments.hasMore() : segments.isReady();
    }

    private void unpack(Part.Coded coded, Decoded decoded) {
        Segment segment = coded.segment();
        var format = coded.job().frames().format();
        int rate = decoded.sampleRate();
        long all = Frame.at(coded.job().frames().duration(), rate);
        long first = Math.max(0, Frame.between(coded.start(), segment.window().start(), rate));
        long end = Math.min(all, usableFrames(coded, rate));
        // Without the frames before it, a decoder's first output is wrong. It joins the gap that caused it.
        long cold = coded.cold() && !decoded.primed() ? Frame.at(format.duration(format.coldFrames()), rate) : 0;
        long good = Math.max(first, Math.min(Math.min(cold, decoded.frames()), end));
        long goodEnd = Math.max(good, Math.min(decoded.frames(), end));
        if (first < good) {
            var cause = justMissed != null
                    ? justMissed
                    : Part.Missing.of(segment.previous().orElse(segment), segment.window(), Gap.Reason.SEGMENT_MISSING);
            add(new Part.Missing(
                    new Gap(window(coded, first, good, rate), cause.gap().reason()), cause.uri()));
        }
        if (good < goodEnd) {
            Instant start = coded.start().plus(Frame.time(good, rate));
            add(new Part.Sound(segment, start, decoded.samples(), (int) good, (int) (goodEnd - good), rate));
        }
        if (goodEnd < end) {
            add(Part.Missing.of(segment, window(coded, goodEnd, end, rate), Gap.Reason.SEGMENT_UNDECODABLE));
        }
    }

    /** A whole segment may run a little over its playlist. One that newer audio cuts off, or that runs far over, may not. */
    private static long usableFrames(Part.Coded coded, int rate) {
        Segment segment = coded.segment();
        Instant end = segment.window().end();
        if (!end.isBefore(segment.start().plus(segment.duration()))) {
            Duration over = Duration.between(
                    end, coded.start().plus(coded.job().frames().duration()));
            if (over.compareTo(Loaded.TOLERANCE) <= 0) {
                return Long.MAX_VALUE;
            }
            LOG.warn(
                    "{} holds {} ms more than its playlist says. That is left out, so that later audio keeps its time.",
                    segment.media().uri(),
                    over.toMillis());
        }
        return Frame.between(coded.start(), end, rate);
    }

    private static Window window(Part.Coded coded, long from, long to, int rate) {
        return new Window(
                coded.start().plus(Frame.time(from, rate)), coded.start().plus(Frame.time(to, rate)));
    }

    private void add(Part part) {
        ready.add(part);
        if (!(part instanceof Part.Quiet)) {
            justMissed = part instanceof Part.Missing missing ? missing : null;
        }
    }

    @Override
    public void close() {
        segments.close();
        if (decoding != null) {
            decoding.close();
        }
        waiting.clear();
        ready.clear();
    }
}
