package io.orcaclip.scoring;

import io.orcaclip.clip.Table;
import java.text.Normalizer;

/**
 * A label or a detection, in seconds from the start of its recording or of the period.
 *
 * @param confidence 1 for a label
 * @param line where it stands in its file
 */
record Interval(double start, double end, double confidence, long line) {
    static final Table.Column RECORDING = Table.Column.required("wav_filename");
    static final Table.Column START = Table.Column.required("start_time_s");
    static final Table.Column DURATION = Table.Column.required("duration_s");

    /** 115 days. A later time is an epoch time or in another unit, and its windows would fill the heap. */
    static final long LATEST_SECOND = 10_000_000;

    static String recordingOf(Table.Row row) {
        String name = composed(row.text(RECORDING));
        if (name.isEmpty()) {
            throw row.error("wav_filename is empty");
        }
        return name;
    }

    /** An accent can be stored in its letter or after it, and macOS differs from other systems in which. */
    static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    static Interval of(Table.Row row, double confidence) {
        double start = row.number(START);
        double duration = row.number(DURATION);
        if (start < 0) {
            throw row.error("start_time_s is negative (" + row.text(START) + "); a recording starts at 0");
        }
        if (duration < 0) {
            throw row.error("duration_s is negative (" + row.text(DURATION) + ")");
        }
        if (start + duration > LATEST_SECOND) {
            throw row.error("the interval ends after second " + LATEST_SECOND
                    + "; start_time_s and duration_s are seconds within the recording");
        }
        return new Interval(toMicrosecond(start), toMicrosecond(start + duration), confidence, row.line());
    }

    /** Tables hold sums such as 3.0000000000000004, which must not reach into another window. */
    static double toMicrosecond(double seconds) {
        return Math.rint(seconds * 1e6) / 1e6;
    }
}
