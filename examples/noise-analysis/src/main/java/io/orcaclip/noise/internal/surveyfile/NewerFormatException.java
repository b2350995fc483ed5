package io.orcaclip.noise.internal.surveyfile;

import java.nio.file.Path;

/** A survey file was written by a later release. */
public final class NewerFormatException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public NewerFormatException(Path file, int version) {
        super(file + " has survey format " + version + ", and this orcaclip reads up to "
                + GlobalAttributes.FORMAT_VERSION + "; use a later release");
    }
}
