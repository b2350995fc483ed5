package io.orcaclip.noise.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Dates a recording: by a clip's sidecar, else by what its recorder wrote, else by its name. A zone that the user gave beats the recorder's. */
final class RecordingDater {
    /** A SoundTrap's log can be a second off its name, since both leave out fractions. */
    private static final Duration SAME_TIME = Duration.ofSeconds(1);

    private final FileNameTimes names;
    private final FileWarnings warnings;

    RecordingDater(FileNameTimes names, FileWarnings warnings) {
        this.names = names;
        this.warnings = warnings;
    }

    /** Takes, as {@code zip}, the open zip that holds the file, if one does. */
    Recording date(AudioLocation file, @Nullable ZipFile zip, int rate, long frames) throws IOException {
        Optional<ClipMetadata> clip = sidecar(file, zip);
        if (clip.isPresent()) {
            var time = new FileTime(
                    clip.get().window().start(),
                    FileTime.Source.SIDECAR,
                    clip.get().feed().slug());
            List<Window> gaps =
                    clip.get().gaps().stream().map(gap -> gap.window()).toList();
            return new Recording(file, time, rate, frames, gaps, List.of(), false, ReferenceTone.NONE);
        }
        Optional<byte[]> log = file.readBeside("log.xml", zip);
        Optional<RecorderStatement> stated = log.isPresent()
                ? fromLog(file, new SoundTrapLog(log.get(), rate, frames))
                : fromHeader(file, zip, rate);
        if (stated.isEmpty()) {
            return new Recording(
                    file, names.of(file.name()), rate, frames, List.of(), List.of(), false, ReferenceTone.NONE);
        }
        return new Recording(
                file,
                choose(file.name(), stated.get()),
                rate,
                frames,
                List.of(),
                stated.get().jumps(),
                stated.get().lostSamples(),
                ReferenceTone.NONE);
    }

    private static Optional<ClipMetadata> sidecar(AudioLocation file, @Nullable ZipFile zip) throws IOException {
        try {
            return file.readBeside("meta.json", zip).map(json -> ClipMetadata.parse(new String(json, UTF_8)));
        } catch (IllegalArgumentException e) {
            throw new IOException(file.nameBeside("meta.json") + " cannot date it. " + e.getMessage(), e);
        }
    }

    private Optional<RecorderStatement> fromLog(AudioLocation file, SoundTrapLog log) throws IOException {
        if (log.start().isEmpty()) {
            warnings.add(
                    file.name(),
                    "its log.xml has no SamplingStartTimeUTC in ISO 8601",
                    "the name dates it, so check --tz");
        }
        if (log.trimmedSeconds() > 0) {
            warnings.add(
                    file.name(),
                    "it is " + Numbers.rounded(log.trimmedSeconds(), 1) + " s shorter than its log.xml says",
                    "if its start was cut off, remove the log and name the file for its new start");
        }
        boolean unplaced = log.lostSeconds() > 0 && log.jumps().isEmpty();
        if (log.lostSeconds() > 0) {
            warnings.add(
                    file.name(),
                    "its log.xml says that " + Numbers.rounded(log.lostSeconds(), 1) + " s of samples were lost",
                    unplaced
                            ? "it does not say where, so bins may be dated that much too early"
                            : "they are gaps, where the log places them");
        }
        Instant start = log.start().isPresent()
                ? log.start().get()
                : names.of(file.name()).start();
        return Optional.of(new RecorderStatement("log.xml", start, null, log.jumps(), unplaced));
    }

    private Optional<RecorderStatement> fromHeader(AudioLocation file, @Nullable ZipFile zip, int rate)
            throws IOException {
        HeaderChunks chunks;
        try (InputStream in = file.open(zip)) {
            chunks = HeaderChunks.read(file, in);
        }
        Optional<ByteBuffer> harp = chunks.chunk(HeaderChunks.HARP);
        if (harp.isPresent()) {
            ByteBuffer format = chunks.chunk(HeaderChunks.FORMAT).orElse(ByteBuffer.allocate(0));
            return Optional.of(HarpChunk.read(
                    harp.get(),
                    format,
                    rate,
                    gain -> warnings.add(
                            file.name(),
                            "its harp chunk says that its samples were multiplied by " + gain,
                            "include that in --gain, in dB")));
        }
        if (file.name().endsWith(".x.flac")) {
            warnings.add(
                    file.name(),
                    "it has lost its harp chunk, so a duty cycle would be joined as if unbroken",
                    "use the .x.wav, or encode it with flac --keep-foreign-metadata");
        }
        return AudioMothComment.read(chunks.text());
    }

    private FileTime choose(String file, RecorderStatement stated) throws IOException {
        FileTime named = byName(file);
        var own = new FileTime(stated.start(), FileTime.Source.RECORDER, named == null ? "" : named.recorder());
        String says = "its " + stated.source() + " says that it starts at " + stated.start();
        Instant inUsersZone = !names.isZoneGiven()
                ? null
                : stated.clock() != null
                        ? names.inZone(stated.clock())
                        : named != null && named.source() == FileTime.Source.LOCAL_NAME ? named.start() : null;
        if (inUsersZone != null && differ(inUsersZone, stated.start())) {
            warnings.add(
                    file,
                    says + ", but --tz " + names.zone() + " makes that " + inUsersZone,
                    "--tz is used; leave it out to follow the recorder");
            return new FileTime(inUsersZone, FileTime.Source.LOCAL_NAME, own.recorder());
        }
        if (named != null && differ(named.start(), stated.start())) {
            warnings.add(file, says + ", and its name " + named.start(), "the " + stated.source() + " is used");
            return own;
        }
        // Where the name agrees with a log, keep the name's second, as pypam does.
        return named != null && stated.clock() == null ? named : own;
    }

    private @Nullable FileTime byName(String file) {
        try {
            return names.of(file);
        } catch (IOException undated) {
            return null;
        }
    }

    private static boolean differ(Instant one, Instant other) {
        return Duration.between(one, other).abs().compareTo(SAME_TIME) > 0;
    }
}
