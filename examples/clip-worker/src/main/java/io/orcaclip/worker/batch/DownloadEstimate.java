package io.orcaclip.worker.batch;

import io.orcaclip.clip.BatchReport;
import io.orcaclip.clip.ClipRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Says about how much a batch will download from an archive like Orcasound's, without asking it. */
final class DownloadEstimate {
    /** AAC at 128 kbit/s in MPEG-TS, as the nodes stream it. */
    private static final int BYTES_PER_SECOND = 20_000;

    /** A clip's first segment begins 5 s before it on average, and a little is read on either side. */
    private static final int SECONDS_AROUND_A_CLIP = 7;

    /** About half of a day's playlist without dates. */
    private static final int BYTES_PER_DAY = 150_000;

    private DownloadEstimate() {}

    static String of(BatchReport plan) {
        List<ClipRequest> rows = plan.rows(BatchReport.Status.PLANNED).stream()
                .flatMap(row -> row.input().request().stream())
                .sorted(Comparator.comparing((ClipRequest row) -> row.feed().slug())
                        .thenComparing(ClipRequest::start))
                .toList();
        double seconds = 0;
        Map<Object, Instant> readUntil = new HashMap<>();
        for (ClipRequest row : rows) {
            Instant from = row.start().minusSeconds(SECONDS_AROUND_A_CLIP);
            Instant done = readUntil.getOrDefault(row.feed(), from);
            if (row.end().isAfter(done)) {
                seconds += Duration.between(done.isAfter(from) ? done : from, row.end())
                                .toMillis()
                        / 1e3;
                readUntil.put(row.feed(), row.end());
            }
        }
        long days = rows.stream()
                .map(row -> row.feed() + " " + row.start().truncatedTo(ChronoUnit.DAYS))
                .distinct()
                .count();
        double megabytes = (seconds * BYTES_PER_SECOND + (double) days * BYTES_PER_DAY) / 1e6;
        return String.format(
                Locale.ROOT,
                "The download is about %,.0f MB, less what is stored or cached already.",
                Math.ceil(megabytes));
    }
}
