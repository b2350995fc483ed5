package io.orcaclip.noise.internal.pipeline;

import java.util.Map;

/**
 * What an hour's broadband file records about its rows. A row that is neither confirmed nor unconfirmed is called
 * unchecked: a release that placed audio by its playlist alone stored it.
 *
 * @param complete the rows that need not be computed again
 * @param confirmed the rows whose audio was confirmed by its own timestamps
 * @param unconfirmed the rows whose audio had no usable timestamps, so that computing them again would change nothing
 */
record HourRecord(RowSources complete, TimeSpans confirmed, TimeSpans unconfirmed) {
    private static final String COMPLETE = "orcaclip.complete";
    private static final String CONFIRMED = "orcaclip.timestamps_confirmed";
    private static final String UNCONFIRMED = "orcaclip.timestamps_unconfirmed";

    static HourRecord parse(Map<String, String> metadata) {
        return new HourRecord(
                RowSources.parse(metadata.getOrDefault(COMPLETE, "")),
                TimeSpans.parse(metadata.getOrDefault(CONFIRMED, "")),
                TimeSpans.parse(metadata.getOrDefault(UNCONFIRMED, "")));
    }

    Map<String, String> toMetadata() {
        return Map.of(
                COMPLETE, complete.toString(), CONFIRMED, confirmed.toString(), UNCONFIRMED, unconfirmed.toString());
    }

    boolean isChecked(long time) {
        return confirmed.contains(time) || unconfirmed.contains(time);
    }

    /** Returns the complete rows that are unchecked. */
    TimeSpans unchecked() {
        TimeSpans times = complete.times();
        times.removeAll(confirmed);
        times.removeAll(unconfirmed);
        return times;
    }

    /** Records a row that has just been computed. */
    void add(long start, long end, boolean isComplete, boolean isConfirmed, String source) {
        if (isComplete) {
            complete.assign(source, start, end);
        } else {
            complete.remove(start, end);
        }
        (isConfirmed ? confirmed : unconfirmed).add(start, end);
        (isConfirmed ? unconfirmed : confirmed).remove(start, end);
    }
}
