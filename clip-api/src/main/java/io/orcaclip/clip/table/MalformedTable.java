package io.orcaclip.clip.table;

/** Why a file is no table. The caller adds the file's name. */
public final class MalformedTable extends Exception {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final String reason;

    MalformedTable(int line, String reason) {
        super(reason);
        this.line = line;
        this.reason = reason;
    }

    /** Counted from 1; 0 for the whole file. */
    public int line() {
        return line;
    }

    public String reason() {
        return reason;
    }
}
