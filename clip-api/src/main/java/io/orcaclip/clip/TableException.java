package io.orcaclip.clip;

import io.orcaclip.clip.internal.text.TableFault;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A table, or one of its rows, cannot be read. The message names the file, the line and the cause. */
public final class TableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final String reason;

    TableException(Path file, int line, String reason, @Nullable Throwable cause) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + reason, cause);
        this.line = line;
        this.reason = reason;
    }

    /** For a {@link TableFault}, or a failure to read the file. */
    static TableException of(Path file, Exception e) {
        if (e instanceof TableFault fault) return new TableException(file, fault.line, "" + e.getMessage(), null);
        String reason = Files.isDirectory(file) ? "this is a folder, not a file" : "cannot read: " + e.getMessage();
        if (e instanceof NoSuchFileException) reason = "no such file";
        if (e instanceof AccessDeniedException) reason = "no permission to read this file";
        return new TableException(file, 0, reason, e);
    }

    /** The line at fault, counted from 1, or 0 if the fault lies with the whole file. */
    public int line() {
        return line;
    }

    /** The message without the file and the line. */
    public String reason() {
        return reason;
    }
}
