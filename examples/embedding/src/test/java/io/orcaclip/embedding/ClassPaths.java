package io.orcaclip.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Turns coordinates such as {@code io.orcaclip:clip-api:0.1.0} into jars, as JBang does. */
interface ClassPaths {
    String of(List<String> coordinates) throws IOException, InterruptedException;

    /** Quickly: each named jar must be among those that this module was built with, and all of those are used. */
    static ClassPaths fromThisBuild() {
        Path lib = Needs.root().resolve("examples/embedding/target/lib");
        return coordinates -> {
            for (String each : coordinates) {
                assertThat(lib.resolve(each.replaceFirst(":", ".").replace(':', '-') + ".jar"))
                        .exists();
            }
            return jarsIn(lib);
        };
    }

    /** Strictly: what Maven resolves for a project that declares these and nothing else. */
    static ClassPaths resolvedBy(ScratchMaven maven, Path scratch) {
        return coordinates -> {
            Path project = Files.createTempDirectory(scratch, "resolve");
            String pom = Files.readString(Needs.root().resolve("examples/embedding/starter/pom.xml"));
            String dependencies = coordinates.stream()
                    .map(
                            each -> each.replaceFirst(
                                    "(.+):(.+):(.+)",
                                    "<dependency><groupId>$1</groupId><artifactId>$2</artifactId><version>$3</version></dependency>"))
                    .collect(Collectors.joining());
            Files.writeString(
                    project.resolve("pom.xml"), pom.replaceFirst("(?s)<dependency>.*</dependency>", dependencies));
            maven.run(project, "compile");
            return jarsIn(project.resolve("target/lib"));
        };
    }

    private static String jarsIn(Path folder) throws IOException {
        return Folders.files(folder).stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
}
