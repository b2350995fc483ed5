package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.recording.AudioLocation;
import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.survey.Alignment;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts audio into bins, one at a time. */
public final class BinCutter {
    private static final long MINUTE = 60 * ContinuousAudio.SECOND;

    private final List<AudioBin.Stretch> audio;
    private final BinRules rules;
    private final boolean anewAfterGaps;
    private final long origin;
    private final Iterator<List<AudioBin.Stretch>> files;
    private int index;
    private long start = Long.MIN_VALUE;
    private @Nullable Recording file;
    private int numberInFile;

    /** Takes stretches in order of time. */
    public BinCutter(List<AudioBin.Stretch> audio, BinRules rules) {
        this.audio = audio;
        this.rules = rules;
        anewAfterGaps = rules.alignment() == Alignment.START;
        origin = rules.alignment() == Alignment.MINUTE && !audio.isEmpty() ? firstMinute(audio.get(0)) : 0;
        var byFile = new LinkedHashMap<AudioLocation, List<AudioBin.Stretch>>();
        if (rules.perFile()) {
            audio.stream()
                    .flatMap(stretch -> stretch.byFile().stream())
                    .forEach(share -> byFile.computeIfAbsent(
                                    share.firstPart().recording().location(), unused -> new ArrayList<>())
                            .add(share));
        }
        files = byFile.values().iterator();
    }

    /** The first frame after --start can be a fraction of a frame later than the minute that was asked for. */
    private static long firstMinute(AudioBin.Stretch first) {
        long slack = first.from() == 0 ? 0 : ContinuousAudio.nanosOf(1, first.run().sampleRate);
        return -Math.floorDiv(slack - first.start(), MINUTE) * MINUTE;
    }

    /** Returns the next bin that is full enough, or null after the last. */
    public @Nullable AudioBin next() {
        if (rules.perFile()) {
            List<AudioBin.Stretch> shares = files.hasNext() ? files.next() : null;
            return shares == null ? null : new AudioBin(shares.get(0).start(), shares, 0);
        }
        while (index < audio.size()) {
            AudioBin.Stretch current = audio.get(index);
            start = Math.max(
                    start,
                    anewAfterGaps
                            ? current.start()
                            : current.start() - Math.floorMod(current.start() - origin, rules.hop()));
            if (current.run().frameAt(start) >= current.to()) {
                index++;
                start = startsAnew(index) ? Long.MIN_VALUE : start;
                continue;
            }
            long from = start;
            start += rules.hop();
            List<AudioBin.Stretch> stretches = between(from, from + rules.size().toNanos());
            if (rules.isFullEnough(stretches)) {
                Recording first = stretches.get(0).firstPart().recording();
                numberInFile = first.equals(file) ? numberInFile + 1 : 0;
                file = first;
                return new AudioBin(from, stretches, numberInFile);
            }
        }
        return null;
    }

    private List<AudioBin.Stretch> between(long from, long to) {
        var stretches = new ArrayList<AudioBin.Stretch>();
        for (int i = index; i < audio.size() && audio.get(i).start() < to && (i == index || !startsAnew(i)); i++) {
            AudioBin.Stretch stretch = audio.get(i).between(from, to);
            if (stretch.frames() > 0) {
                stretches.add(stretch);
            }
        }
        return stretches;
    }

    private boolean startsAnew(int i) {
        return anewAfterGaps
                && i < audio.size()
                && audio.get(i).start() > audio.get(i - 1).end();
    }
}
