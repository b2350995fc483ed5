package io.orcaclip.embedding;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Maven on a local repository of its own, which starts with no orcaclip in it and never puts one in the user's. All
 * other groups are links to the user's, so that they are not downloaded again.
 */
record ScratchMaven(Path repository) implements AutoCloseable {
    /** Set by the profile "installed". */
    static final String PROPERTY = "embedding.maven";

    static ScratchMaven in(Path folder) throws IOException {
        Path users = Path.of(System.getProperty("embedding.repository"));
        Path repository = folder.resolve("repository");
        link(users, repository, "io");
        link(users.resolve("io"), repository.resolve("io"), "orcaclip");
        return new ScratchMaven(repository);
    }

    /** Copies the checkout as it stands, without what git ignores. */
    static Path copyOfCheckout(Path folder) throws IOException, InterruptedException {
        String names = Outcome.of(Outcome.command(
                        Needs.root(),
                        Needs.program("git"),
                        "ls-files",
                        "-z",
                        "--cached",
                        "--others",
                        "--exclude-standard"))
                .result();
        for (String name : List.of(names.split("\0"))) {
            if (Files.exists(Needs.root().resolve(name))) {
                Folders.mirror(name, folder.resolve("orcaclip"));
            }
        }
        return folder.resolve("orcaclip");
    }

    /** The command that the documentation gives. */
    void installLibrary(Path checkout) throws IOException, InterruptedException {
        run(checkout, "install", "-DskipExamples", "-DskipTests");
    }

    String run(Path project, Object... arguments) throws IOException, InterruptedException {
        return runWith("", project, arguments);
    }

    String runWith(String jvmOptions, Path project, Object... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = Outcome.command(
                project, System.getProperty(PROPERTY), "-B", "-Dmaven.repo.local=" + repository, List.of(arguments));
        builder.environment().merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 " + jvmOptions, (a, b) -> a + " " + b);
        builder.environment().keySet().removeAll(List.of("MAVEN_PROJECTBASEDIR", "MAVEN_CMD_LINE_ARGS"));
        return Outcome.of(builder).result();
    }

    /** Removes the links, so that nothing which clears the scratch folder can follow them. */
    @Override
    public void close() throws IOException {
        for (Path folder : List.of(repository, repository.resolve("io"))) {
            for (Path group : Folders.children(folder)) {
                if (Files.isSymbolicLink(group)) {
                    Files.delete(group);
                }
            }
        }
    }

    private static void link(Path from, Path to, String except) throws IOException {
        Files.createDirectories(to);
        for (Path group : Files.isDirectory(from) ? Folders.children(from) : List.<Path>of()) {
            if (!group.endsWith(except)) {
                Files.createSymbolicLink(to.resolve(group.getFileName()), group);
            }
        }
    }
}
