package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.TableException;
import io.orcaclip.clip.internal.text.CsvReader.Cells;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a column of offsets means. Some lists give the start of a recording and an offset into it. Others give the
 * sound's own time, and say beside it where in a file that is. A wrong guess cuts every row in the wrong place.
 */
final class Offsets {
    private static final int ROWS_LOOKED_AT = 2000;

    /** Raven, PAMGuard, the DCLDE lists and Orcasound's reports have these beside the sound's own time. */
    private static final List<String> BESIDE_ITS_OWN_TIME =
            List.of("begintimes", "fileoffsets", "startseconds", "startsample", "filebeginsec", "playeroffset");

    private Offsets() {}

    /** Returns whether the offset is to be added to the start. Throws {@link TableException} if nothing shows that. */
    static boolean areAdded(TextTable table, ManifestColumns columns, ManifestTimes times, Lengths lengths) {
        if (columns.offset < 0) return false;
        if (columns.isChosen(Manifest.Field.OFFSET) || columns.startIsARecordings()) return true;
        Map<Long, Duration> byStart = new HashMap<>();
        Map<Long, Duration> byStartLessOffset = new HashMap<>();
        boolean recordingsShareStarts = false;
        boolean startsFollowOffsets = false;
        for (Cells row : table.rows.subList(0, Math.min(table.rows.size(), ROWS_LOOKED_AT))) {
            try {
                Instant start = times.start(row);
                Duration offset = lengths.read(row, columns.offset);
                // A time may be rounded to the second, or to the minute.
                Duration rounding = Duration.ofSeconds(row.get(columns.start).matches("[^:]*:[^:]*") ? 60 : 1);
                recordingsShareStarts |= differ(byStart.putIfAbsent(start.toEpochMilli(), offset), offset, rounding);
                long origin = Math.round(start.minus(offset).toEpochMilli() / 1000.0);
                startsFollowOffsets |= differ(byStartLessOffset.putIfAbsent(origin, offset), offset, rounding);
            } catch (IllegalArgumentException | DateTimeException | ArithmeticException reportedWithTheRow) {
                // The other rows decide.
            }
        }
        if (recordingsShareStarts != startsFollowOffsets) return recordingsShareStarts;
        boolean nothingToAdd = byStart.values().stream().allMatch(Duration::isZero) && !recordingsShareStarts;
        if (nothingToAdd
                || columns.end >= 0
                || BESIDE_ITS_OWN_TIME.contains(Header.key(columns.name(columns.offset)))) {
            return false;
        }
        throw table.header.fault(
                "the column " + columns.name(columns.offset) + " looks like an offset into a recording. If "
                        + columns.name(columns.start) + " is when that recording began, give "
                        + Setting.COLUMN.javaCall(Manifest.Field.OFFSET, "NAME")
                        + "; if it is the sound's own time, give "
                        + Setting.COLUMN.javaCall(Manifest.Field.OFFSET, "\"\""));
    }

    private static boolean differ(@Nullable Duration earlier, Duration offset, Duration rounding) {
        return earlier != null && earlier.minus(offset).abs().compareTo(rounding) > 0;
    }
}
