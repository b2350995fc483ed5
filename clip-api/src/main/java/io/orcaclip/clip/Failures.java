package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.FileFailure;
import io.orcaclip.clip.internal.decode.FfmpegFailure;
import io.orcaclip.clip.internal.stream.MissingAudio;
import io.orcaclip.hls.HlsException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the failures of the layers below into the exceptions that callers see, with the request attached. */
final class Failures {
    private Failures() {}

    static <T> T translate(@Nullable ClipRequest request, Supplier<T> work) {
        try {
            return work.get();
        } catch (HlsException e) {
            String message = String.valueOf(e.getMessage());
            throw switch (e.kind()) {
                case UNKNOWN_FEED -> new UnknownFeedException(message, request, e.uri(), e);
                case LIMIT -> new LimitException(message, request, e.uri(), e);
                case MALFORMED, UNSUPPORTED, UNREADABLE -> new ArchiveException(message, request, e.uri(), e);
            };
        } catch (MissingAudio e) {
            ClipRequest asked = Objects.requireNonNull(request);
            throw e.isWholeWindow() ? new NoAudioException(e, asked) : new GapException(e.gap(), asked, e.uri());
        } catch (FfmpegFailure e) {
            throw new DecodeException(String.valueOf(e.getMessage()), request, null, e);
        }
    }

    /** {@code problem} is the start of a sentence that goes on with the address of the file at fault. */
    static <T> T reading(String problem, Supplier<T> work) {
        try {
            return work.get();
        } catch (FileFailure e) {
            throw inStore(problem, e);
        }
    }

    static void writing(String problem, Runnable work) {
        try {
            work.run();
        } catch (FileFailure e) {
            throw inStore(problem, e);
        }
    }

    static StoreException inStore(String problem, FileFailure e) {
        IOException cause = Objects.requireNonNull(e.getCause());
        return new StoreException(problem + " " + e.file + ": " + reason(cause), null, e.file, cause);
    }

    /** Says in words what the JDK says through an exception's class. */
    static String reason(IOException e) {
        if (e instanceof AccessDeniedException denied) {
            return "permission denied for " + denied.getFile();
        }
        if (e instanceof FileAlreadyExistsException file) {
            return file.getFile() + " is a file, not a folder";
        }
        if (e instanceof NoSuchFileException absent) {
            return absent.getFile() + " does not exist, and cannot be made";
        }
        return Objects.requireNonNullElse(e.getMessage(), e.toString());
    }
}
