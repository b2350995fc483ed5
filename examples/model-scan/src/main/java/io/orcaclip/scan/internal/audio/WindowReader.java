package io.orcaclip.scan.internal.audio;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Feed;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.Windowing;
import io.orcaclip.scan.windows.WindowCutter;
import java.io.IOException;
import java.time.Instant;
import java.util.List;

/**
 * Reads windows from the archive. Those that lie close together share a stream, and the time between others is not
 * fetched.
 *
 * @param clipper one that fills gaps, and has one channel
 */
public record WindowReader(Clipper clipper, Windowing windowing) {
    /** A new stream would fetch a segment or two again, so less time than this between windows is read through. */
    private static final long LONGEST_READ_THROUGH = 20 * Micros.SECOND;

    /** Is told of each window once, in order. */
    public interface Listener {
        void audio(long start, float[] samples) throws IOException;

        void gap(long start);
    }

    /** The starts are in order. */
    public void read(Feed feed, List<Long> starts, Listener listener) throws IOException {
        int first = 0;
        for (int next = 1; next <= starts.size(); next++) {
            if (next == starts.size()
                    || starts.get(next) - starts.get(next - 1) - windowing.length() > LONGEST_READ_THROUGH) {
                readInOneStream(feed, starts.subList(first, next), listener);
                first = next;
            }
        }
    }

    private void readInOneStream(Feed feed, List<Long> starts, Listener listener) throws IOException {
        List<Instant> times = starts.stream().map(Micros::instant).toList();
        var cutter = WindowCutter.at(times, Micros.duration(windowing.length()), windowing.sampleRate());
        int next = 0;
        try (PcmStream pcm = clipper.pcm(cutter.request(feed), clipper.channel(), windowing.sampleRate())) {
            for (var blocks = pcm.iterator(); next < starts.size() && !cutter.isDone() && blocks.hasNext(); ) {
                WindowCutter.Cut cut = cutter.add(blocks.next());
                for (WindowCutter.Place window : cut.windows()) {
                    while (times.get(next).isBefore(window.start())) {
                        listener.gap(starts.get(next++));
                    }
                    listener.audio(starts.get(next++), cut.copy(window, windowing.frames()));
                }
            }
        } catch (NoAudioException e) {
            // All of the windows are gaps.
        }
        starts.subList(next, starts.size()).forEach(listener::gap);
    }
}
