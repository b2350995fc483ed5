package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.demux.FrameFormat;
import io.orcaclip.clip.internal.place.SegmentPlacer;
import io.orcaclip.clip.internal.place.StreamPart;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decodes a stream's frames ahead of their use, and gives only the samples that are right. The rest is missing. */
public final class SampleReader implements AutoCloseable {
    private final SegmentPlacer placer;
    private final Supplier<StreamDecoder> startDecoder;
    private final Consumer<TimedSegment> onDamage;
    private final Deque<StreamPart> waiting = new ArrayDeque<>();
    private final Deque<StreamPart> ready = new ArrayDeque<>();
    private @Nullable StreamDecoder decoder;
    private StreamPart.@Nullable Missing justMissed;

    /** The decoder is started with the first frames, so that ffmpeg can load while they are fetched. */
    public SampleReader(SegmentPlacer placer, Supplier<StreamDecoder> startDecoder, Consumer<TimedSegment> onDamage) {
        this.onDamage = onDamage;
        this.placer = placer;
        this.startDecoder = startDecoder;
    }

    /** Returns the next part, never a coded one, or nothing at the end. The next call may overwrite its samples. */
    public Optional<StreamPart> next() {
        while (ready.isEmpty()) {
            submitAhead();
            StreamPart part = waiting.pollFirst();
            if (part == null) {
                return Optional.empty();
            }
            if (part instanceof StreamPart.Coded coded) {
                addDecoded(coded, Objects.requireNonNull(decoder).take());
            } else {
                add(part);
            }
        }
        return Optional.of(ready.removeFirst());
    }

    /** Returns what ffmpeg was told. */
    public List<String> arguments() {
        return decoder == null ? List.of() : decoder.arguments();
    }

    private void submitAhead() {
        while (waiting.isEmpty() || wantsMore()) {
            Optional<StreamPart> part = placer.next();
            if (part.isEmpty()) {
                return;
            }
            if (part.get() instanceof StreamPart.Coded coded) {
                decoder = decoder != null ? decoder : startDecoder.get();
                decoder.submit(coded);
            }
            waiting.add(part.get());
        }
    }

    private boolean wantsMore() {
        if (decoder == null || waiting.size() >= decoder.mostWaiting()) {
            return false;
        }
        return waiting.size() < decoder.leastWaiting() ? placer.hasMore() : placer.isReady();
    }

    private void addDecoded(StreamPart.Coded coded, DecodedSamples decoded) {
        if (!decoded.complete() || (coded.primer() != null && !decoded.primed())) {
            onDamage.accept(coded.listed());
        }
        FrameFormat format = coded.frames().format();
        int rate = decoded.sampleRate();
        long first = Math.max(
                0, FrameMath.framesBetween(coded.start(), coded.usable().start(), rate));
        long end = Math.min(
                FrameMath.frameAt(coded.frames().nanos(), rate),
                FrameMath.framesBetween(coded.start(), coded.usable().end(), rate));
        // Without the frames before it, a decoder's first output is wrong. It joins the gap that caused it.
        long wrong = coded.needsPrimer() && !decoded.primed()
                ? FrameMath.frameAt(format.nanos(format.coldFrames()), rate)
                : 0;
        long good = Math.max(first, Math.min(Math.min(wrong, decoded.frames()), end));
        long goodEnd = Math.max(good, Math.min(decoded.frames(), end));
        if (first < good) {
            Gap.Reason reason = justMissed != null ? justMissed.gap().reason() : Gap.Reason.SEGMENT_MISSING;
            add(new StreamPart.Missing(
                    timeOf(coded, first, rate),
                    timeOf(coded, good, rate),
                    reason,
                    justMissed != null ? justMissed.uri() : null));
        }
        if (good < goodEnd) {
            add(new StreamPart.Samples(
                    coded.segment(),
                    timeOf(coded, good, rate),
                    decoded.samples(),
                    (int) good,
                    (int) (goodEnd - good),
                    rate));
        }
        if (goodEnd < end) {
            add(new StreamPart.Missing(
                    timeOf(coded, goodEnd, rate),
                    timeOf(coded, end, rate),
                    Gap.Reason.SEGMENT_UNDECODABLE,
                    coded.segment().uri()));
        }
    }

    private static Instant timeOf(StreamPart.Coded coded, long frame, int rate) {
        return coded.start().plus(FrameMath.timeOf(frame, rate));
    }

    private void add(StreamPart part) {
        ready.add(part);
        if (!(part instanceof StreamPart.Quiet)) {
            justMissed = part instanceof StreamPart.Missing missing ? missing : null;
        }
    }

    @Override
    public void close() {
        if (decoder != null) {
            decoder.close();
        }
        waiting.clear();
        ready.clear();
    }
}
