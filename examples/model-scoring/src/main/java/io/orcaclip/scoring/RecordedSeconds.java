package io.orcaclip.scoring;

import io.orcaclip.cli.ProgressBar;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.Collection;

/**
 * Finds the seconds of a period in which a feed has audio throughout.
 *
 * @param clipper one that fills gaps
 * @param trustPlaylists whether to read no segments, and so miss those that are lost or damaged
 */
record RecordedSeconds(Clipper clipper, Window period, boolean trustPlaylists) {
    /** Playlists round their times. A second that seems to lack less than this is whole. */
    private static final Duration ROUNDING = Duration.ofMillis(1);

    /** How many seconds the period has. The last may be a part of one. */
    int count() {
        return ceiling(period.end());
    }

    BitSet of(String feed) {
        ClipRequest request = ClipRequest.feed(feed).from(period.start()).to(period.end());
        return trustPlaylists ? fromPlaylists(request) : fromAudio(request);
    }

    IllegalArgumentException noneOf(Collection<String> feeds) {
        return new IllegalArgumentException(clipper.archive() + " has no audio of " + String.join(" or ", feeds)
                + " from " + period + ", so there is nothing to score; check --archive, or see 'orcaclip coverage'");
    }

    private BitSet fromPlaylists(ClipRequest request) {
        var seconds = new BitSet();
        for (Window audio : clipper.coverage(request).intervals()) {
            int first = ceiling(audio.start().minus(ROUNDING));
            Instant end = audio.end().plus(ROUNDING);
            seconds.set(first, Math.max(first, end.isBefore(period.end()) ? floor(end) : count()));
        }
        return seconds;
    }

    private BitSet fromAudio(ClipRequest request) {
        var seconds = new BitSet();
        seconds.set(0, count());
        try (PcmStream pcm = clipper.pcm(request);
                ProgressBar bar = ProgressBar.start(request.feed().slug())) {
            for (PcmBlock block : pcm) {
                block.gap().flatMap(gap -> gap.window().overlap(period)).ifPresent(gap -> clear(seconds, gap));
                bar.update((double) block.frameOffset() / block.sampleRate() / count());
            }
        } catch (NoAudioException e) {
            seconds.clear();
        }
        return seconds;
    }

    private void clear(BitSet seconds, Window gap) {
        int first = floor(gap.start().plus(ROUNDING));
        seconds.clear(first, Math.max(first, ceiling(gap.end().minus(ROUNDING))));
    }

    private int floor(Instant time) {
        return (int) Duration.between(period.start(), time).toSeconds();
    }

    private int ceiling(Instant time) {
        return floor(time.plusNanos(999_999_999));
    }
}
