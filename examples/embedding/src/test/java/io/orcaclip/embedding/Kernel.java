package io.orcaclip.embedding;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;

/**
 * Runs a notebook's cells as a Java kernel does: in JShell, inside its own JVM, on jars that are added after it has
 * started. The arguments are the class path and a file for each cell. What is displayed is saved in files.
 */
final class Kernel {
    private static final String DISPLAY = """
            void display(Object shown, String... types) throws java.io.IOException {
                if (shown instanceof java.awt.image.RenderedImage image) {
                    javax.imageio.ImageIO.write(image, "png", new java.io.File("display.png"));
                } else {
                    var file = java.nio.file.Path.of(types[0].replace("text/", "display."));
                    java.nio.file.Files.writeString(file, (String) shown);
                }
            }
            """;

    private Kernel() {}

    public static void main(String[] args) {
        try (JShell shell = JShell.builder().executionEngine("local").build()) {
            List.of(args[0].split(File.pathSeparator)).forEach(shell::addToClasspath);
            evaluate(shell, DISPLAY);
            for (String cell : List.of(args).subList(1, args.length)) {
                evaluate(shell, Files.readString(Path.of(cell)));
            }
        } catch (Exception e) {
            // JShell has replaced the handler that would print it.
            e.printStackTrace();
            System.exit(1);
        }
    }

    private static void evaluate(JShell shell, String cell) throws Exception {
        for (String rest = cell; !rest.isBlank(); ) {
            CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            if (!next.completeness().isComplete()) {
                throw new IllegalArgumentException("incomplete: " + rest);
            }
            for (SnippetEvent event : shell.eval(next.source())) {
                if (event.exception() != null) {
                    throw event.exception();
                }
                if (event.causeSnippet() == null && event.status() != Snippet.Status.VALID) {
                    throw new IllegalArgumentException(next.source()
                            + shell.diagnostics(event.snippet())
                                    .map(problem -> problem.getMessage(Locale.ROOT))
                                    .toList());
                }
            }
            rest = next.remaining();
        }
    }
}
