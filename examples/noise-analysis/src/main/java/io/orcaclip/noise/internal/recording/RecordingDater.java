package io.orcaclip.noise.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.recording.StatedStart.Trust;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Dates a recording: by a clip's sidecar, else by what its recorder wrote, else by its name. A zone that the user gave beats the recorder's. */
final class RecordingDater {
    /** A log can be a second off a name, since both leave out fractions. */
    private static final Duration SAME_TIME = Duration.ofSeconds(1);

    private final FileNameTimes names;
    private final Evidence file;
    private String recorder = "";

    RecordingDater(FileNameTimes names, Evidence file) {
        this.names = names;
        this.file = file;
    }

    Recording date(boolean hasTrueLength) throws IOException {
        Optional<ClipMetadata> clip = sidecar();
        List<Window> gaps = clip.stream()
                .flatMap(c -> c.gaps().stream())
                .map(gap -> gap.window())
                .toList();
        FileTime time = clip.isEmpty()
                ? inItsZone(bestSource())
                : new FileTime(
                        clip.get().window().start(),
                        FileTime.Source.SIDECAR,
                        "the sidecar, in UTC",
                        clip.get().feed().slug());
        return new Recording(
                file.file,
                time,
                file.sampleRate,
                file.frames,
                hasTrueLength,
                gaps,
                List.copyOf(file.jumps),
                file.lostSamples,
                ReferenceTone.NONE);
    }

    private Optional<ClipMetadata> sidecar() throws IOException {
        try {
            return file.file.readBeside("meta.json", file.zip).map(json -> ClipMetadata.parse(new String(json, UTF_8)));
        } catch (IllegalArgumentException e) {
            throw new IOException(file.file.nameBeside("meta.json") + " cannot date it. " + e.getMessage(), e);
        }
    }

    private StatedStart bestSource() throws IOException {
        for (Witness witness : Witness.ALL) {
            witness.read(file);
        }
        Optional<StatedStart> own = file.starts.stream().min(Comparator.comparing(start -> start.utc() == null));
        FileNameTimes.Name name;
        try {
            name = names.of(file.file.name());
        } catch (IOException undated) {
            return own.orElseThrow(() -> undated);
        }
        recorder = name.recorder();
        return own.isEmpty() ? name.start() : settle(own.get(), name.start());
    }

    /** Chooses between what the recorder wrote and the file's name. */
    private StatedStart settle(StatedStart stated, StatedStart name) throws IOException {
        StatedStart own = stated.trust() == Trust.FULL ? onClockOf(name, stated) : stated;
        Instant utc = own.utc();
        boolean sameClock = agree(own.clock(), name.clock());
        if (utc == null && name.utc() != null && sameClock) {
            return name;
        }
        Instant named = name.utc() != null ? name.utc() : inUsersZone(name);
        if (utc != null && named != null && agree(utc, named)) {
            return sameClock ? own : new StatedStart(own.source(), name.clock(), utc, name.trust());
        }
        if (sameClock && (utc == null || (names.isZoneGiven() && name.utc() == null))) {
            return own;
        }
        boolean nameWins = !sameClock
                && (own.trust() == Trust.BELOW_NAME
                        || names.pattern().isPresent()
                        || (utc == null && name.utc() != null));
        file.warn(
                "its " + own.source() + " says that it starts at " + (utc == null ? own.clock() : utc)
                        + ", and its name " + (name.utc() == null ? name.clock() : name.utc()),
                nameWins
                        ? "the name is used"
                        : "the " + own.source() + " is used"
                                + (sameClock ? "" : "; give --time-pattern to follow the name"));
        if (nameWins && utc != null && name.utc() == null && own.trust() != Trust.BELOW_NAME) {
            return new StatedStart(
                    name.source(), name.clock(), utc.plus(Duration.between(own.clock(), name.clock())), own.trust());
        }
        return nameWins ? name : own;
    }

    /** A log gives only UTC, and the name shows the recorder's clock. Where they agree, the name's second stands, as in pypam. */
    private static StatedStart onClockOf(StatedStart name, StatedStart log) {
        long seconds = Duration.between(log.clock(), name.clock()).toSeconds();
        Instant byName = name.clock().toInstant(ZoneOffset.UTC).minusSeconds(900 * Math.round(seconds / 900.0));
        Instant utc = log.clock().toInstant(ZoneOffset.UTC);
        return new StatedStart(log.source(), name.clock(), agree(byName, utc) ? byName : utc, Trust.BELOW_USERS_ZONE);
    }

    private FileTime inItsZone(StatedStart stated) throws IOException {
        String source = "the " + stated.source();
        Instant utc = stated.utc();
        if (utc == null) {
            String zone =
                    names.isZoneGiven() ? ", in --tz " + names.zoneName() : ", taken as UTC since there is no --tz";
            return new FileTime(names.inZone(stated.clock()), FileTime.Source.USERS_ZONE, source + zone, recorder);
        }
        if (names.isZoneGiven() && !agree(LocalDateTime.ofInstant(utc, names.zone()), stated.clock())) {
            String says = "its " + stated.source() + " says that it starts at " + utc;
            if (stated.trust() != Trust.FULL) {
                Instant given = names.inZone(stated.clock());
                file.warn(
                        says + ", but --tz " + names.zoneName() + " makes that " + given,
                        "--tz is used; leave it out to follow the recorder");
                return new FileTime(
                        given, FileTime.Source.USERS_ZONE, source + ", in --tz " + names.zoneName(), recorder);
            }
            file.warn(
                    says + ", whatever --tz says", "if that is wrong, give a --time-pattern that leaves out the zone");
        }
        long minutes = Math.round(
                Duration.between(utc, stated.clock().toInstant(ZoneOffset.UTC)).toSeconds() / 60.0);
        boolean isOffset = minutes != 0 && minutes % 15 == 0 && Math.abs(minutes) <= 18 * 60;
        String zone = ", which states UTC" + (isOffset ? ZoneOffset.ofTotalSeconds(60 * (int) minutes) : "");
        return new FileTime(utc, FileTime.Source.STATED_ZONE, source + zone, recorder);
    }

    /** Returns null for a time that happened twice there, or never. */
    private @Nullable Instant inUsersZone(StatedStart name) throws IOException {
        return names.zone().getRules().getValidOffsets(name.clock()).size() == 1 ? names.inZone(name.clock()) : null;
    }

    private static boolean agree(Temporal one, Temporal other) {
        return Duration.between(one, other).abs().compareTo(SAME_TIME) <= 0;
    }
}
