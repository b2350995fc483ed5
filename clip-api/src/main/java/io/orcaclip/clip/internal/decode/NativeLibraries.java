package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.internal.Failures;
import io.orcaclip.hls.internal.Tasks;
import java.io.File;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;

/** Loads ffmpeg's libraries, once in a JVM. Everyone who asks gets the first attempt's result, or its failure. */
public final class NativeLibraries {
    private static final String CACHE = "org.bytedeco.javacpp.cachedir";
    private static final String REMEDY = "They need glibc 2.35 or macOS 15, and on Linux arm64 also libva and libdrm."
            + " Where these are lacking, install ffmpeg, and that program will decode. A Java program needs"
            + " org.bytedeco:ffmpeg and org.bytedeco:javacpp with this platform's classifier, and on the module path"
            + " --add-modules ALL-MODULE-PATH.";
    private static final FutureTask<String> VERSION = new FutureTask<>(NativeLibraries::load);

    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private NativeLibraries() {}

    /** Starts the loading on a thread of its own. An interrupt could break the unpacking, and a JVM gets one attempt. */
    public static void preload() {
        if (STARTED.compareAndSet(false, true)) {
            Tasks.daemons("load").newThread(VERSION).start();
        }
    }

    /** Returns ffmpeg's version, once the libraries are loaded. */
    static String version() {
        preload();
        return Tasks.await(VERSION);
    }

    private static String load() {
        chooseCacheWithoutAHome();
        try {
            avcodec.avcodec_version();
            return avutil.av_version_info().getString();
        } catch (LinkageError | OutOfMemoryError e) {
            // JavaCPP throws the second if the process is over four times its heap.
            Throwable root = e;
            while (root.getCause() != null) root = root.getCause();
            throw Failures.ofFfmpeg("ffmpeg's native libraries did not load (" + root + "). " + REMEDY, null, e);
        }
    }

    /** A container's user may have no name. Java's home is then "?", and JavaCPP would unpack into the working folder. */
    private static void chooseCacheWithoutAHome() {
        if (System.getProperty(CACHE) == null && !new File(System.getProperty("user.home", "")).isAbsolute()) {
            var home = new File(Objects.requireNonNullElse(System.getenv("HOME"), ""));
            var parent = home.isAbsolute() && home.canWrite() ? home : new File(System.getProperty("java.io.tmpdir"));
            System.setProperty(CACHE, new File(parent, ".javacpp/cache").getPath());
        }
    }
}
