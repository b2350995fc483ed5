package io.orcaclip.compatibility;

import static io.orcaclip.compatibility.Build.CURRENT;
import static io.orcaclip.compatibility.Build.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.testarchive.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Python program written against the release finds every name and parameter, and gets the same results. */
class PythonTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsThePackage() throws Exception {
        Build.assumeReleasedSince("5eeca1b");
    }

    @Test
    void everyNameAndParameterIsKept() throws Exception {
        assertThat(breaks(run(install(RELEASE), "describe_package.py"), run(install(CURRENT), "describe_package.py")))
                .isEmpty();
    }

    @Test
    void aProgramGetsTheSameResults() throws Exception {
        String released = run(install(RELEASE), "use_package.py");
        assertThat(released).contains("GapError", "NoAudioError", "InputError", "Four loud calls");
        assertThat(Differences.inJson(released, run(install(CURRENT), "use_package.py")))
                .isEmpty();
    }

    @Test
    void aLostMethodARenamedParameterAndANewDemandAreNoticed() throws Exception {
        Path broken = install(RELEASE);
        Path source = broken.resolve("orcaclip/_clipper.py");
        Files.writeString(
                source,
                Files.readString(source)
                        .replace("def coverage(", "def _coverage(")
                        .replace("length: Seconds, hop: Seconds | None = None", "length: Seconds, step: Seconds"));
        assertThat(breaks(run(install(RELEASE), "describe_package.py"), run(broken, "describe_package.py")))
                .hasSize(3)
                .anyMatch(found -> found.matches("/Clipper/coverage was .* and is absent"))
                .anyMatch(found -> found.matches("/Clipper/windows/parameters/hop was .* and is absent"))
                .contains("/Clipper/windows now needs step");
    }

    private static List<String> breaks(String released, String current) throws Exception {
        List<String> breaks = new ArrayList<>(Differences.inJson(released, current));
        var json = new ObjectMapper();
        addNewDemands("", json.readTree(released), json.readTree(current), breaks);
        return breaks;
    }

    private static void addNewDemands(String path, JsonNode released, JsonNode current, List<String> breaks) {
        if (!released.has("parameters")) {
            released.fieldNames()
                    .forEachRemaining(
                            name -> addNewDemands(path + "/" + name, released.get(name), current.path(name), breaks));
            return;
        }
        current.path("parameters").forEachEntry((name, parameter) -> {
            if (!released.get("parameters").has(name) && !parameter.has("default")) {
                breaks.add(path + " now needs " + name);
            }
        });
    }

    /** Lays a build's package out as its wheel would, and returns the folder from which it can be imported. */
    private Path install(Build build) throws Exception {
        Path site = Files.createTempDirectory(folder, "site");
        Path sources = build.root().resolve("examples/python/src/main/python");
        for (Path file : Differences.files(sources, ".py")) {
            Files.createDirectories(site.resolve(file).getParent());
            Files.copy(sources.resolve(file), site.resolve(file));
        }
        Path target = build.root().resolve("examples/python/target");
        if (build.equals(CURRENT)) {
            Path bundle = Files.createDirectory(site.resolve("orcaclip/bundle"));
            Files.createSymbolicLink(bundle.resolve("python-bridge.jar"), target.resolve("python-bridge.jar"));
            Files.copy(build.root().resolve("examples/cli-kit/src/sh/jvm.options"), bundle.resolve("jvm.options"));
        } else {
            Files.createSymbolicLink(site.resolve("orcaclip/jars"), target);
        }
        return site;
    }

    private static String run(Path site, String program) throws Exception {
        var python = new ProcessBuilder(
                Needs.python("numpy").toString(),
                Build.program(program).toString(),
                RELEASE.root().resolve("examples/sample-archive").toString(),
                site.resolve("out").toString());
        python.environment().put("PYTHONPATH", site.toString());
        return Build.outputOf(python);
    }
}
