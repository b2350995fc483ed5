package io.orcaclip.clip;

import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A part of the window has no audio, and the policy is {@link GapPolicy#FAIL}. */
public final class GapException extends ClipException {
    private static final long serialVersionUID = 1;

    private final Instant gapStart;
    private final Instant gapEnd;
    private final Gap.Reason reason;

    /** Makes one for the first gap of a request, and the segment at fault if there is one. */
    public GapException(Gap gap, ClipRequest request, @Nullable URI uri) {
        super(
                "No audio from " + gap.window() + ": " + gap.reason().description()
                        + (uri == null ? "" : " (" + uri + ")")
                        + ". To fill gaps with zeros and list them, use " + Setting.ON_GAP.javaCall(GapPolicy.SILENCE)
                        + ".",
                Setting.ON_GAP,
                request,
                uri,
                null);
        this.gapStart = gap.start();
        this.gapEnd = gap.end();
        this.reason = gap.reason();
    }

    /** Returns the window's first gap. */
    public Gap gap() {
        return new Gap(new Window(gapStart, gapEnd), reason);
    }
}
