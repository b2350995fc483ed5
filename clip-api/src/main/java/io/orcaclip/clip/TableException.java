package io.orcaclip.clip;

import java.nio.file.Path;

/** A table, or one of its rows, cannot be read. The message names the file, the line and the cause. */
public final class TableException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final String reason;

    /** Makes one for a line, counted from 1, or with 0 for the whole file. */
    public TableException(Path file, int line, String reason) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + reason);
        this.line = line;
        this.reason = reason;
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
