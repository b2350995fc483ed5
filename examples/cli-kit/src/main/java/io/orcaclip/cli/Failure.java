package io.orcaclip.cli;

import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.LimitException;
import io.orcaclip.clip.UnknownFeedException;
import io.orcaclip.hls.HlsException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the user is told when a command fails, and the status that the process exits with. */
record Failure(int status, String message) {
    static final int FAILED = 1;
    static final int USAGE = 2;
    /** What a shell reports for a process ended by Ctrl-C. */
    static final int INTERRUPTED = 130;

    static Failure ofUsage(ParameterException e) {
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        return new Failure(USAGE, wrongUsage(e) + System.lineSeparator() + "See '" + command + " --help'.");
    }

    private static String wrongUsage(ParameterException e) {
        return e instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? unmatched(unmatched)
                : describe(e)
                        .replaceFirst("^Error: ", "")
                        .replaceFirst("is not (an int|a long)$", "is not a whole number")
                        .replaceFirst("is not a (double|float)$", "is not a number");
    }

    private static String unmatched(UnmatchedArgumentException e) {
        String word = e.getUnmatched().get(0);
        if (!e.isUnknownOption() && e.getCommandLine().getSubcommands().isEmpty()) {
            return "unexpected argument '" + word + "'. A value that has spaces needs quotes.";
        }
        List<String> near = e.getSuggestions().stream().limit(3).toList();
        return (e.isUnknownOption() ? "unknown option '" : "unknown command '") + word + "'."
                + (near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?");
    }

    static Failure of(Throwable e) {
        Throwable cause = e.getCause();
        if (cause != null && (isWrapper(e) || cause instanceof OutOfMemoryError)) {
            return of(cause);
        }
        if (e instanceof ParameterException usage) {
            return new Failure(USAGE, wrongUsage(usage));
        }
        if (e instanceof OutOfMemoryError) {
            return outOfMemory(e);
        }
        if (e instanceof CancellationException
                || e instanceof InterruptedException
                || e instanceof ClosedByInterruptException
                || e.getClass() == InterruptedIOException.class) {
            return new Failure(INTERRUPTED, "interrupted");
        }
        if (e instanceof IllegalArgumentException || e instanceof UnknownFeedException || e instanceof LimitException) {
            return new Failure(USAGE, describe(e));
        }
        if (e instanceof IOException io) {
            return ofFile(io);
        }
        if (e instanceof ClipException || e instanceof HlsException) {
            return new Failure(FAILED, describe(e));
        }
        return new Failure(FAILED, "unexpected " + e + " (--verbose shows where it happened)");
    }

    /** Prints the message, then the stack trace if one is given, and returns the status. */
    int report(PrintWriter err, @Nullable Throwable trace) {
        err.println("error: " + Flags.forSettings(message));
        if (trace != null) {
            trace.printStackTrace(err);
        }
        return status;
    }

    private static boolean isWrapper(Throwable e) {
        return e instanceof UncheckedIOException || e instanceof CompletionException || e instanceof ExecutionException;
    }

    /** The JDK's file exceptions carry the path alone as their message, and the cause as their type. */
    private static Failure ofFile(IOException e) {
        String text = describe(e);
        if (e instanceof NoSuchFileException missing) {
            return new Failure(USAGE, missing.getReason() == null ? text + ": no such file or folder" : text);
        }
        if (e instanceof FileNotFoundException) {
            return new Failure(USAGE, text);
        }
        if (e instanceof AccessDeniedException) {
            return new Failure(FAILED, text + ": permission denied");
        }
        if (e instanceof NotDirectoryException) {
            return new Failure(FAILED, text + ": not a folder");
        }
        if (e instanceof FileAlreadyExistsException) {
            return new Failure(FAILED, text + ": a file of that name is in the way");
        }
        return new Failure(FAILED, text);
    }

    private static Failure outOfMemory(Throwable e) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        long gigabytes = Math.max(1, (megabytes * 2 + 1023) / 1024);
        return new Failure(
                FAILED,
                "out of memory (" + describe(e) + ") with a heap of " + megabytes + " MB. Run it again with"
                        + " JAVA_OPTS=-Xmx" + gigabytes + "g in the environment.");
    }

    private static String describe(Throwable e) {
        return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }
}
