import org.jspecify.annotations.NullMarked;

/** Streams WAV files and reads their headers. It needs nothing but {@code java.base} at run time. */
@NullMarked
module io.orcaclip.wav {
    requires static org.jspecify;

    exports io.orcaclip.wav;
}
