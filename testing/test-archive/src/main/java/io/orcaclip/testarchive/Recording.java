package io.orcaclip.testarchive;

import static io.orcaclip.testarchive.AacStream.PACKET_FRAMES;
import static io.orcaclip.testarchive.SegmentMuxer.SEGMENT_SECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * What a node recorded between two restarts: AAC-LC, ready to be written as a folder of an archive.
 *
 * <p>Encoding is the dear part, so equal arguments share one recording within a JVM, and a long one is best made
 * with {@link #repeated}. Frame n of the recording is frame n of its signal, but for the codec's loss and the first
 * 1,024 frames, which are silent. The length is rounded up to whole packets of 1,024 frames.
 */
public final class Recording {
    private static final Map<Encoding, Recording> ENCODED = new ConcurrentHashMap<>();

    private final AacStream audio;
    private SoftReference<float[][]> truth = new SoftReference<>(null);

    private Recording(AacStream audio) {
        this.audio = audio;
    }

    /** At 48 kHz and without noise substitution, so that any correct decode gives the same samples. */
    public static Recording of(Signal signal, int seconds, int channels) {
        return of(signal, seconds, channels, 48_000, false);
    }

    /** With noise substitution, as on real nodes, the samples depend on where a decoder starts. */
    public static Recording of(Signal signal, int seconds, int channels, int rate, boolean noiseSubstitution) {
        return ENCODED.computeIfAbsent(
                new Encoding(signal, seconds, channels, rate, noiseSubstitution),
                encoding -> new Recording(encoding.encode()));
    }

    /** The same packets over and over, with a click at each seam. At 48 kHz, multiples of 8 s repeat exactly. */
    public Recording repeated(int times) {
        if (times < 1) {
            throw new IllegalArgumentException("times must be at least 1, not " + times);
        }
        return new Recording(audio.repeated(times));
    }

    public int rate() {
        return audio.rate();
    }

    public int channels() {
        return audio.channels();
    }

    public long frames() {
        return audio.frames();
    }

    /**
     * One unbroken decode, as [channel][frame]. In a folder, frame n sounds at epoch + 2 s + n / rate. The arrays are
     * shared between callers: do not change them.
     */
    public synchronized float[][] truth() {
        float[][] samples = truth.get();
        if (samples == null) {
            samples = audio.decode();
            truth = new SoftReference<>(samples);
        }
        return samples;
    }

    /** The AAC packets, each of 1,024 frames and without a header, for tests that write their own segments. */
    public List<byte[]> packets() {
        return audio.packets();
    }

    public int segments() {
        return (int) ((frames() - PACKET_FRAMES) / ((long) SEGMENT_SECONDS * rate())) + 1;
    }

    /** The first frame of segment n: the first packet boundary from 10 n s on. For {@link #segments()}, the end. */
    public long segmentStartFrame(int n) {
        Objects.checkIndex(n, segments() + 1);
        long packets = ((long) n * SEGMENT_SECONDS * rate() + PACKET_FRAMES - 1) / PACKET_FRAMES;
        return Math.min(frames(), packets * PACKET_FRAMES);
    }

    /**
     * Writes {@code <archive>/<node>/hls/<epoch>/} and points {@code latest.txt} at the node's newest folder.
     *
     * @param node such as {@code rpi_orcasound_lab}
     * @return the folder
     */
    public Path writeFolder(Path archive, String node, long epoch, Form form) {
        Path hls = archive.resolve(node).resolve("hls");
        try {
            Path folder = Files.createDirectories(hls.resolve(Long.toString(epoch)));
            SegmentMuxer.write(audio, folder);
            writePlaylists(folder, epoch, form);
            Files.writeString(hls.resolveSibling("latest.txt"), newestEpoch(hls) + "\n");
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes only the playlists of a folder that began at an epoch. */
    public void writePlaylists(Path folder, long epoch, Form form) throws IOException {
        new Playlists(this, epoch).write(folder, form);
    }

    private static long newestEpoch(Path hls) throws IOException {
        try (Stream<Path> folders = Files.list(hls)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .filter(name -> name.matches("\\d{1,18}"))
                    .mapToLong(Long::parseLong)
                    .max()
                    .orElseThrow();
        }
    }
}
