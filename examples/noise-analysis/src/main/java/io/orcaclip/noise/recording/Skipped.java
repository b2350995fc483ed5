package io.orcaclip.noise.recording;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.zip.ZipException;

/** A file that was left out, in whole or in part, and why. */
public record Skipped(String file, String reason) {
    /** Puts a failure to read into words. */
    public static Skipped of(String file, IOException failure) {
        String message = Objects.requireNonNullElse(failure.getMessage(), "it cannot be read");
        if (failure instanceof AccessDeniedException) {
            message = "permission denied";
        } else if (failure instanceof NoSuchFileException) {
            message = "no such file";
        } else if (failure instanceof ZipException) {
            message = "the zip is damaged, encrypted or not deflated (" + message + "); unpack it with another tool";
        } else if (failure instanceof EOFException) {
            message = "it is cut short";
        }
        return new Skipped(file, message);
    }

    @Override
    public String toString() {
        return file + ": " + reason;
    }
}
