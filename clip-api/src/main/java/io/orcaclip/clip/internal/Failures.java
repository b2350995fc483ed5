package io.orcaclip.clip.internal;

import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.DecodeException;
import io.orcaclip.clip.Decoder;
import io.orcaclip.clip.LimitException;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.UnknownFeedException;
import io.orcaclip.hls.HlsException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words failures for the caller: with the request that they stopped, and with the JDK's reasons spelled out. */
public final class Failures {
    private Failures() {}

    /** Runs work for a request. The archive and ffmpeg serve many at once, so their failures name none until here. */
    public static <T> T during(@Nullable ClipRequest request, Supplier<T> work) {
        try {
            return work.get();
        } catch (HlsException e) {
            String message = String.valueOf(e.getMessage());
            Setting setting = Stream.of(Setting.values())
                    .filter(known -> e.setting().equals(Optional.of(known.javaName())))
                    .findAny()
                    .orElse(null);
            throw switch (e.kind()) {
                case UNKNOWN_FEED -> new UnknownFeedException(message, setting, request, e.uri(), e);
                case LIMIT -> new LimitException(message, setting, request, e.uri(), e);
                case MALFORMED, UNSUPPORTED, UNREADABLE -> new ArchiveException(message, setting, request, e.uri(), e);
            };
        } catch (DecodeException e) {
            throw new DecodeException(
                    String.valueOf(e.getMessage()), e.setting().orElse(null), request, null, e);
        }
    }

    /** Returns a failure of ffmpeg itself, as opposed to a segment that it could not decode. */
    public static DecodeException ofFfmpeg(String message, @Nullable Setting setting, @Nullable Throwable cause) {
        return new DecodeException(message, setting, null, null, cause);
    }

    /** As {@link #ofFfmpeg}, where the other decoder may help. */
    public static DecodeException tryDecoder(Decoder other, String problem, @Nullable Throwable cause) {
        return ofFfmpeg(problem + ". Try " + Setting.DECODER.javaCall(other) + ".", Setting.DECODER, cause);
    }

    /** Says in words what the JDK says through an exception's class. */
    public static String reason(IOException e) {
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
