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

/** Dates a recording: by a clip's sidecar, else by what its recorder wrote, else by its name. A zone that the user gave beats the recorder's. */
final class RecordingDater {
    /** A log can be a second off a name, since both leave out fractions. */
    private static final Duration SAME_TIME = Duration.ofSeconds(1);

    private final FileNameTimes names;
    private final Evidence file;
    private String recorder = "";
    /** Whether the start is the recorder's, and the file's name does not bear it out. */
    boolean byHeaderAlone;

    RecordingDater(FileNameTimes names, Evidence file) {
        this.names = names;
        this.file = file;
    }

    Recording date() throws IOException {
        Optional<ClipMetadata> clip = sidecar();
        List<Window> gaps = clip.stream()
                .flatMap(c -> c.gaps().stream().map(gap -> gap.window()))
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
                file.frames == file.statedFrames,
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
        Optional<StatedStart> own = file.starts.stream()
                .min(Comparator.comparing((StatedStart start) -> start.trust() == Trust.BELOW_NAME)
                        .thenComparing(start -> start.utc() == null));
        FileNameTimes.Name name;
        try {
            name = names.of(file.file.name());
        } catch (IOException undated) {
            byHeaderAlone = true;
            return own.orElseThrow(() -> undated);
        }
        recorder = name.recorder();
        return own.isEmpty() ? name.start() : settle(own.get(), name.start());
    }

    /** Chooses between what the recorder wrote and the file's name. */
    private StatedStart settle(StatedStart stated, StatedStart name) {
        StatedStart own = stated.trust() == Trust.FULL ? onClockOf(name, stated) : stated;
        if (agree(own.clock(), name.clock())) {
            return chooseZone(own, name);
        }
        if (isSameInstant(own, name)) { // One is in UTC, say, and the other in local time.
            return new StatedStart(own.source(), name.clock(), own.utc(), name.trust());
        }
        return chooseClock(own, name);
    }

    /** Both show one clock, so only its zone is in question. A zone that the user gave is weighed later. */
    private StatedStart chooseZone(StatedStart own, StatedStart name) {
        if (own.utc() == null) {
            return name.utc() == null ? own : name;
        }
        boolean leftToUser = names.isZoneGiven() && name.utc() == null;
        if (!leftToUser && !isSameInstant(own, name)) {
            warnOfDifference(own, name, "the " + own.source() + " is used");
        }
        return own;
    }

    /** They show different times. The recorder is believed, unless there is a reason to prefer the name. */
    private StatedStart chooseClock(StatedStart own, StatedStart name) {
        boolean editable = own.trust() == Trust.BELOW_NAME;
        boolean onlyNameHasZone = own.utc() == null && name.utc() != null;
        if (!editable && !onlyNameHasZone && names.pattern().isEmpty()) {
            warnOfDifference(own, name, "the " + own.source() + " is used; give --time-pattern to follow the name");
            byHeaderAlone = true;
            return own;
        }
        warnOfDifference(own, name, "the name is used");
        Instant utc = own.utc();
        if (editable || utc == null || name.utc() != null) {
            return name;
        }
        Instant inRecordersZone = utc.plus(Duration.between(own.clock(), name.clock()));
        return new StatedStart(name.source(), name.clock(), inRecordersZone, own.trust());
    }

    /** A name without a zone is read in the survey's. It agrees with nothing if its time happened twice there, or never. */
    private boolean isSameInstant(StatedStart own, StatedStart name) {
        List<ZoneOffset> offsets = names.zone().getRules().getValidOffsets(name.clock());
        Instant named = name.utc() == null && offsets.size() == 1 ? name.clock().toInstant(offsets.get(0)) : name.utc();
        return own.utc() != null && named != null && agree(own.utc(), named);
    }

    private void warnOfDifference(StatedStart own, StatedStart name, String advice) {
        file.warn("its " + own.source() + " says that it starts at " + own + ", and its name " + name, advice);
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

    private static boolean agree(Temporal one, Temporal other) {
        return Duration.between(one, other).abs().compareTo(SAME_TIME) <= 0;
    }
}
