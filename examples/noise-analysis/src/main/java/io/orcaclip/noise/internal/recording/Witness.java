package io.orcaclip.noise.internal.recording;

import static io.orcaclip.noise.internal.recording.HeaderChunks.TAGS;
import static io.orcaclip.noise.internal.recording.StatedStart.Trust.BELOW_NAME;
import static io.orcaclip.noise.internal.recording.StatedStart.Trust.BELOW_USERS_ZONE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what one maker's recorders say about a file's time. To add a maker, add a line to {@link #ALL}. */
interface Witness {
    /** The first start that is found dates the file. One with its zone goes first, and one that editors rewrite last. */
    List<Witness> ALL = List.of(
            SoundTrapLog::read,
            HarpChunk::read,
            AudioMoth::read,
            text("(?m)^\\s*Timestamp\\s*:\\s*" + Witness.TIME, "guan", "GUANO Timestamp", BELOW_USERS_ZONE),
            Witness::refuseTimeExpansion,
            // Wildlife Acoustics: the field numbered 5, and its length.
            text("\\x05\\x00.\\x00{3}" + Witness.TIME, "wamd", "wamd chunk", BELOW_USERS_ZONE),
            text("RecordingStart=" + Witness.TIME, TAGS, "Frontier Labs tag", BELOW_USERS_ZONE),
            // Ocean Sonics' icListen among others. ffmpeg turns ICRD into DATE.
            text("(?:ICRD.{4}|\\x00(?i:date)=)" + Witness.TIME, TAGS, "creation date", BELOW_NAME),
            Witness::rtsys,
            // EBU Tech 3285: the date and time of origination follow 320 bytes of other text.
            // The binary count after them could read as a zone, so the match must end before it.
            text("^.{320}" + Witness.TIME + "(?<=^.{338})", "bext", "bext chunk", BELOW_NAME));

    /** ISO 8601 as recorders write it: with any separators, and perhaps one digit for the offset's hours. */
    String TIME =
            "(?<date>(?:19[89]|20\\d)\\d\\D\\d\\d\\D\\d\\d)[T ]?(?<time>\\d\\d\\D\\d\\d\\D\\d\\d)(?<fraction>\\.\\d{1,9})?"
                    + " ?(?:(?<utc>Z|UTC)|(?<sign>[+-])(?<hours>\\d\\d?):?(?<minutes>\\d\\d)?)?";

    /** Adds what it finds, if the file is of its maker. */
    void read(Evidence file) throws IOException;

    /** Returns the witness of a time that stands as text in a chunk. The expression holds {@link #TIME}. */
    private static Witness text(String regex, String chunk, String source, StatedStart.Trust trust) {
        Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
        return file -> {
            Matcher match = pattern.matcher(file.chunks.text(chunk));
            try {
                if (match.find()) {
                    file.starts.add(StatedStart.of(source, clock(match), offset(match), trust));
                }
            } catch (DateTimeException e) {
                file.warn("its " + source + " is no date and time", "that is not used to date it");
            }
        };
    }

    private static LocalDateTime clock(Matcher match) {
        return LocalDateTime.parse(match.group("date").replaceAll("\\D", "-") + "T"
                + match.group("time").replaceAll("\\D", ":")
                + (match.group("fraction") == null ? "" : match.group("fraction")));
    }

    /** Reads the groups {@code utc}, {@code sign}, {@code hours} and {@code minutes}. */
    static @Nullable ZoneOffset offset(Matcher match) {
        String sign = match.group("sign");
        if (sign == null) {
            return match.group("utc") == null ? null : ZoneOffset.UTC;
        }
        String minutes = match.group("minutes");
        return ZoneOffset.ofHoursMinutes(
                Integer.parseInt(sign + match.group("hours")), minutes == null ? 0 : Integer.parseInt(sign + minutes));
    }

    /** A bat detector can store its audio slowed down, by GUANO's factor TE. Its times and frequencies would be wrong. */
    private static void refuseTimeExpansion(Evidence file) throws IOException {
        if (file.chunks.text("guan").matches("(?sm).*^\\s*TE\\s*:\\s*(?:[2-9]|1\\d).*")) {
            throw new IOException("its GUANO says that it is slowed down; give it its true sample rate and TE: 1");
        }
    }

    /** RTSys counts the seconds since 1970, in a double. */
    private static void rtsys(Evidence file) {
        ByteBuffer conf = file.chunks.chunk("conf");
        double seconds = conf.limit() < 16 ? 0 : conf.getDouble(8);
        if (seconds > 1e9 && seconds < 4e9) {
            var clock = LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(seconds * 1e3)), ZoneOffset.UTC);
            file.starts.add(StatedStart.of("RTSys header", clock, ZoneOffset.UTC, BELOW_NAME));
        }
    }
}
