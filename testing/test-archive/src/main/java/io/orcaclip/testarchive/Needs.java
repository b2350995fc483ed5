package io.orcaclip.testarchive;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/**
 * What a test needs beyond the JDK. Where it is absent the test is reported as skipped, with the reason. With
 * {@code CI=true} an absent program or Python module fails the test instead, so that CI cannot pass by skipping.
 */
public final class Needs {
    private static final Map<String, Optional<Path>> PYTHON_WITH = new ConcurrentHashMap<>();

    private Needs() {}

    /** A program on PATH. */
    public static Path program(String name) {
        return onPath(name).findFirst().orElseThrow(() -> absent(name + " is not on PATH"));
    }

    /** A Python that can import a module, or several with commas between them. The system's is tried first. */
    public static Path python(String module) {
        return PYTHON_WITH
                .computeIfAbsent(module, Needs::findPython)
                .orElseThrow(() -> absent("no python3 can import " + module));
    }

    /** A file or folder of the test data that is kept beside the checkout. Its absence never fails a test. */
    public static Path shared(String relative) {
        Path path = root().resolveSibling("shared").resolve(relative);
        if (!Files.exists(path)) {
            throw skip(path + " is absent");
        }
        return path;
    }

    /** The checkout's top folder. */
    public static Path root() {
        Path from = Path.of(System.getProperty("orcaclip.root", ""))
                .toAbsolutePath()
                .normalize();
        for (Path folder = from; folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve("testing/test-archive/pom.xml"))) {
                return folder;
            }
        }
        throw new IllegalStateException(from + " is not inside a checkout: set -Dorcaclip.root");
    }

    private static Stream<Path> onPath(String name) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe")))
                .filter(file -> file.isFile() && file.canExecute())
                .map(file -> file.toPath().toAbsolutePath());
    }

    private static Optional<Path> findPython(String module) {
        return Stream.concat(Stream.of(Path.of("/usr/bin/python3")), onPath("python3"))
                .filter(python -> imports(python, module))
                .findFirst();
    }

    private static boolean imports(Path python, String module) {
        try {
            return new ProcessBuilder(python.toString(), "-c", "import " + module)
                            .redirectErrorStream(true)
                            .redirectOutput(Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException notRunnable) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while asking " + python);
        }
    }

    private static RuntimeException absent(String reason) {
        return "true".equals(System.getenv("CI"))
                ? new IllegalStateException(reason + ", and with CI=true no test may skip for that")
                : skip(reason);
    }

    private static RuntimeException skip(String reason) {
        return new TestAbortedException("skipped: " + reason);
    }
}
