package io.orcaclip.python;

import io.orcaclip.cli.Cli;
import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.GapException;
import io.orcaclip.clip.LimitException;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.StoreException;
import io.orcaclip.clip.UnknownFeedException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.ParameterException;

/** A failure as Python gets it: the kind, which chooses the exception, and the message in Python's terms. */
final class ErrorReply {
    private static final Map<Class<? extends Throwable>, String> KINDS = Map.of(
            GapException.class, "gap",
            NoAudioException.class, "no_audio",
            ArchiveException.class, "archive",
            StoreException.class, "store",
            UnknownFeedException.class, "input",
            LimitException.class, "input",
            IllegalArgumentException.class, "input",
            ParameterException.class, "input");

    private ErrorReply() {}

    static Replies.Fields of(Throwable failure) {
        String kind = KINDS.entrySet().stream()
                .filter(entry -> entry.getKey().isInstance(failure))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(failure instanceof UncheckedIOException ? "store" : "java");
        return json -> {
            json.writeStringField("error", kind);
            json.writeStringField("message", Cli.messageOf(failure, Keywords::in));
            if (failure instanceof GapException gap) {
                Replies.writeGaps(json, List.of(gap.gap()));
            }
        };
    }
}
