package io.orcaclip.scan.internal.run;

import static io.orcaclip.scan.internal.ScanSetting.DUTY;

import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.Windowing;
import java.util.function.LongPredicate;

/** The first {@code on} microseconds of every {@code cycle}, counted from 1970. */
public record DutyCycle(long on, long cycle) {
    public DutyCycle {
        if (on > cycle) {
            throw new IllegalArgumentException(DUTY + " cannot scan " + Micros.seconds(on) + " s of every "
                    + Micros.seconds(cycle) + ". The time to scan comes first, then the whole cycle.");
        }
    }

    /** Returns a test of whether the window with a start lies in the time that is on. */
    public LongPredicate holds(Windowing windowing) {
        if (on < windowing.length()) {
            throw new IllegalArgumentException(
                    DUTY + " scans " + Micros.seconds(on) + " s at a time, which is less than" + " a window of "
                            + Micros.seconds(windowing.length()) + " s. Both of its numbers are seconds.");
        }
        return start -> on == cycle || Math.floorMod(start, cycle) + windowing.length() <= on;
    }
}
