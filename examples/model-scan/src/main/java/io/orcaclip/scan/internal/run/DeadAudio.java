package io.orcaclip.scan.internal.run;

import io.orcaclip.clip.Channel;
import io.orcaclip.scan.internal.store.Unheard;
import io.orcaclip.training.quality.Flag;
import io.orcaclip.training.quality.QualityCheck;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a failed hydrophone's windows by the rules that an export uses. */
final class DeadAudio {
    private DeadAudio() {}

    /** Returns null for a window that is neither silence nor hum. */
    static @Nullable Unheard reason(float[] window, int rate) {
        // Those rules pass any window with three sound tenths of a second in a row, unless most of it is zeros. Nearly
        // every window can be passed on that, at a sixth of the cost.
        int tenth = rate / 10;
        int last = window.length / tenth - 1;
        boolean isPlainlySound = last >= 4
                && IntStream.of(0, last / 2 - 1, last / 2, last / 2 + 1, last)
                        .allMatch(n -> check(Arrays.copyOfRange(window, n * tenth, (n + 1) * tenth), rate) == null);
        return isPlainlySound ? null : check(window, rate);
    }

    private static @Nullable Unheard check(float[] samples, int rate) {
        Set<Flag> flags = new QualityCheck(rate, 1, Channel.MIX).add(samples).flags();
        return flags.contains(Flag.SILENT) ? Unheard.SILENT : flags.contains(Flag.HUM) ? Unheard.HUM : null;
    }
}
