package io.orcaclip.training.internal;

import java.net.ConnectException;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** Tells an archive that cannot be reached from one that fails for a single file. */
public final class Outage {
    private Outage() {}

    public static boolean caused(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof ConnectException
                        || failure instanceof UnknownHostException
                        || caused(failure.getCause()));
    }
}
