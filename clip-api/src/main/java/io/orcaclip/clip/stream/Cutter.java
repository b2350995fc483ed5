package io.orcaclip.clip.stream;

import io.orcaclip.clip.decode.Ffmpeg;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives every sample its frame in a window, and accounts for every frame: exactly {@code round(duration x rate)} come
 * out, as audio or as gaps. For one thread.
 */
public final class Cutter implements AutoCloseable {
    /** The output of a stream, and the frames in it. A live stream has a window without a practical end. */
    public record Target(Window window, int rate, int channels) {
        public long frames() {
            return Frame.at(window.duration(), rate);
        }
    }

    /** Audio after a gap keeps its distance from the audio before, if that is this near to its own date. */
    private static final Duration ROUNDING = Duration.ofNanos(500_000);

    private static final int DRIFT_ALLOWED = 10_000; // One part in so many.

    private final Target target;
    private final long frames;
    private final Supplier<Ffmpeg> ffmpeg;
    private final SegmentWork work;
    private final SoundReader sounds;
    private final Holes holes;
    private final Deque<Chunk> ready = new ArrayDeque<>();
    private @Nullable Run run;
    private Part.@Nullable Sound leadIn;
    private float @Nullable [] spent;
    private @Nullable Instant lastSoundStart;
    private long lastSoundFrame;
    private int lastSoundRate;
    private Instant heardUntil;
    private long position;
    private boolean heard;
    private boolean resampled;
    private boolean ended;

    public Cutter(Target target, Spans spans, SegmentWork work, Supplier<Ffmpeg> ffmpeg) {
        this.target = target;
        this.frames = target.frames();
        this.ffmpeg = ffmpeg;
        this.work = work;
        this.sounds = new SoundReader(new SegmentReader(spans, work, target.window.start()), ffmpeg, work);
        this.holes = new Holes(target.window, target.rate);
        this.heardUntil = target.window.start();
    }

    /** Returns the next chunk, or nothing at the end. A gap comes only once it is known whether audio follows. */
    public Optional<Chunk> next() {
        while (ready.isEmpty() && !ended) {
            if (spent != null) {
                work.recycle(spent);
                spent = null;
            }
            Part part = sounds.next().orElse(null);
            if (part instanceof Part.Sound sound) {
                place(sound);
            } else if (part instanceof Part.Missing missing) {
                endRun();
                leadIn = null;
                holes.add(missing);
            } else if (part instanceof Part.Quiet) {
                if (run != null) {
                    run.release(true, this::emit);
                }
                ready.add(new Chunk.Quiet(position, heardUntil));
            }
            boolean pastTheEnd =
                    part instanceof Part.Missing missing && !missing.gap().end().isBefore(target.window.end());
            if (part == null || pastTheEnd || position >= frames || (run != null && run.covers(frames))) {
                end();
            }
        }
        return Optional.ofNullable(ready.poll());
    }

    /** Returns whether the window has any audio, as far as the chunks so far, and the next, tell. */
    public boolean hasAudio() {
        return heard || (run != null && run.sourceEnd() > 0);
    }

    /** Returns what ffmpeg was told. */
    public List<String> arguments() {
        List<String> resampling = resampled ? List.of("-af", "aresample=" + target.rate) : List.of();
        return Stream.concat(sounds.arguments().stream(), resampling.stream()).toList();
    }

    private void place(Part.Sound sound) {
        long byDate = Frame.between(target.window.start(), sound.start(), sound.rate());
        if (run == null && position == 0 && byDate + sound.frames() <= 0) {
            leadIn = sound;
            return;
        }
        if (run == null || !continues(run, sound, byDate)) {
            endRun();
            run = startRun(sound, byDate);
        }
        lastSoundStart = sound.start();
        lastSoundFrame = run.sourceEnd();
        lastSoundRate = sound.rate();
        heardUntil = sound.end();
        run.add(sound, this::emit);
        spent = sound.samples();
    }

    /** Drift between a node's clocks is left alone. More than that would shift the audio, and is not. */
    private static boolean continues(Run run, Part.Sound sound, long byDate) {
        long allowed = Frame.at(Loaded.TOLERANCE, sound.rate()) + run.sourceFrames() / DRIFT_ALLOWED;
        return sound.rate() == run.sourceRate() && Math.abs(byDate - run.sourceEnd()) <= allowed;
    }

    private Run startRun(Part.Sound sound, long byDate) {
        int rate = sound.rate();
        long frame = byDate;
        long next = Frame.at(Frame.time(position, target.rate), rate);
        if (holes.isEmpty() && (heard || byDate > 0) && Math.abs(byDate - next) <= Frame.at(Loaded.TOLERANCE, rate)) {
            frame = Frame.converted(next, rate, target.rate) > position ? next - 1 : next;
        } else if (lastSoundStart != null && lastSoundRate == rate) {
            long byDistance = lastSoundFrame + Frame.between(lastSoundStart, sound.start(), rate);
            frame = Math.abs(byDistance - byDate) <= Frame.at(ROUNDING, rate) ? byDistance : byDate;
        }
        long resumes = Math.min(frames, Math.max(position, Frame.converted(frame, rate, target.rate)));
        if (resumes < frames) {
            holes.release(position, resumes, ready::add);
            position = resumes;
        }
        resampled |= rate != target.rate;
        var resampler = rate == target.rate ? null : ffmpeg.get().resampler(rate, target.rate, target.channels);
        run = new Run(frame, rate, target.rate, target.channels, resampler);
        run.leadIn(leadIn);
        leadIn = null;
        return run;
    }

    private void endRun() {
        if (run != null) {
            run.finish(this::emit);
            run.close();
            run = null;
        }
    }

    /** Passes on the part of a chunk that lies in the window and after what has been given out. */
    private void emit(Chunk.Audio chunk) {
        long from = Math.max(position, chunk.frameOffset());
        long to = Math.min(frames, chunk.frameOffset() + chunk.frames());
        if (from < to) {
            int skipped = (int) (from - chunk.frameOffset());
            Instant start = chunk.start().plus(Frame.time(skipped, target.rate));
            ready.add(new Chunk.Audio(
                    from,
                    start,
                    chunk.samples(),
                    chunk.firstFrame() + skipped,
                    (int) (to - from),
                    chunk.segment(),
                    chunk.segmentOffset()));
            position = to;
            heard = true;
        }
    }

    private void end() {
        endRun();
        long lacking = frames - position;
        if (heard && lacking > 0 && lacking < Frame.at(Loaded.TOLERANCE, target.rate)) {
            float[] zeros = new float[(int) lacking * target.channels];
            ready.add(new Chunk.Audio(position, heardUntil, zeros, 0, (int) lacking, null, 0));
        } else if (lacking > 0) {
            holes.release(position, frames, ready::add);
        }
        position = frames;
        ended = true;
    }

    @Override
    public void close() {
        sounds.close();
        if (run != null) {
            run.close();
            run = null;
        }
        ready.clear();
        leadIn = null;
        ended = true;
    }
}
