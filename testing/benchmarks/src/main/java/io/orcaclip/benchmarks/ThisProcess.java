package io.orcaclip.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** What the running JVM uses, native parts included, as Linux tells it. */
final class ThisProcess {
    private ThisProcess() {}

    static double peakMegabytes() throws IOException {
        return status("VmHWM") * 1024 / 1e6;
    }

    static double residentMegabytes() throws IOException {
        return status("VmRSS") * 1024 / 1e6;
    }

    static long threads() throws IOException {
        return status("Threads");
    }

    static long openFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("/proc/self/fd"))) {
            return files.count();
        }
    }

    static double cpuSeconds() {
        return ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toMillis()
                / 1e3;
    }

    /** The value of the first line of a file under /proc that starts with a name. */
    static String field(String file, String name) throws IOException {
        return Files.readAllLines(Path.of("/proc", file)).stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("unknown");
    }

    private static long status(String name) throws IOException {
        return Long.parseLong(field("self/status", name).replace(" kB", ""));
    }
}
