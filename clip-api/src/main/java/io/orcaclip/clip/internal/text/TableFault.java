package io.orcaclip.clip.internal.text;

/** Why a table, or one of its rows, cannot be read. The API adds the file's name. */
public final class TableFault extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Counted from 1; 0 if no one line is at fault. */
    public final int line;

    TableFault(int line, String reason) {
        super(reason);
        this.line = line;
    }
}
