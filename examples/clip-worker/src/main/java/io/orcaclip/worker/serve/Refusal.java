package io.orcaclip.worker.serve;

import io.orcaclip.cli.Flags;
import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.DecodeException;
import io.orcaclip.clip.GapException;
import io.orcaclip.clip.LimitException;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.StoreException;
import io.orcaclip.clip.UnknownFeedException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/** An answer other than success: its status, a code for programs and a message for people. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String code;
    private final Map<String, String> details = new LinkedHashMap<>();

    Refusal(int status, String code, String message) {
        super(message, null, false, false);
        this.status = status;
        this.code = code;
    }

    static Refusal badRequest(String message) {
        return new Refusal(400, "bad_request", message);
    }

    static Refusal of(Exception e) {
        String message = Flags.forSettings(Objects.requireNonNullElse(e.getMessage(), e.toString()));
        if (e instanceof Refusal refusal) {
            return refusal;
        } else if (e instanceof LimitException) {
            return new Refusal(400, "limit", message);
        } else if (e instanceof UnknownFeedException) {
            return new Refusal(404, "unknown_feed", message);
        } else if (e instanceof NoAudioException none) {
            var refusal = new Refusal(404, "no_audio", message);
            none.audioBefore().ifPresent(end -> refusal.details.put("audio_before", end.toString()));
            none.audioAfter().ifPresent(start -> refusal.details.put("audio_after", start.toString()));
            return refusal;
        } else if (e instanceof GapException hole) {
            return new Refusal(
                    422,
                    "gap",
                    "no audio from " + hole.gap().window() + ": "
                            + hole.gap().reason().description()
                            + ". To fill gaps with zeros and list them, send \"gaps\": \"silence\"");
        } else if (e instanceof ArchiveException) {
            return new Refusal(502, "archive", message);
        } else if (e instanceof DecodeException) {
            return new Refusal(500, "decode", message);
        } else if (e instanceof StoreException) {
            return new Refusal(500, "store", message);
        } else if (e instanceof IllegalArgumentException) {
            return badRequest(message);
        } else if (e instanceof CancellationException) {
            return new Refusal(503, "stopping", "the server is stopping; ask again when it is back");
        }
        return new Refusal(500, "internal", "unexpected " + e + " (serve --verbose shows where it happened)");
    }

    /** Further members of the answer, for programs. */
    Map<String, String> details() {
        return details;
    }

    int status() {
        return status;
    }

    String code() {
        return code;
    }
}
