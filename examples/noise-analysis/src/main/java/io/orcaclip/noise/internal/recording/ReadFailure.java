package io.orcaclip.noise.internal.recording;

import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.zip.ZipException;

/** Puts a failure to read a file into words. */
public final class ReadFailure {
    private ReadFailure() {}

    public static SkippedFile of(String file, IOException failure) {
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
        return new SkippedFile(file, message);
    }
}
