package io.orcaclip.noise;

import java.io.IOException;

/** A range of time has no rows: none are stored there, or it has too little audio to make one. */
public final class NoRowsException extends IOException {
    private static final long serialVersionUID = 1;

    /** Takes a message that says where rows are to be had. */
    public NoRowsException(String message) {
        super(message);
    }
}
