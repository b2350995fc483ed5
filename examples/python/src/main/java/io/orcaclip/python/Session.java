package io.orcaclip.python;

import io.orcaclip.cli.Cli;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs each call on a thread of its own, so that one can be cancelled or made to wait while others go on. */
final class Session {
    private record Call(Replies replies, Future<?> work) {}

    private final ReplyWriter writer;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    /** Python cancels every call in the end, also one that is done. */
    private final Map<Long, Call> calls = new HashMap<>();

    private volatile @Nullable Operations operations;

    Session(ReplyWriter writer) {
        this.writer = writer;
    }

    /** Never waits. For one thread. */
    void accept(Request request) {
        Call call = calls.get(request.id());
        switch (request.operation()) {
            case "taken" -> {
                if (call != null) {
                    call.replies.oldestWasTaken();
                }
            }
            case "answer" -> {
                if (call != null) {
                    call.replies.answered(request);
                }
            }
            case "cancel" -> {
                if (call != null) {
                    call.work.cancel(true);
                    calls.remove(request.id());
                }
            }
            default -> {
                var replies = new Replies(request.id(), writer);
                calls.put(request.id(), new Call(replies, threads.submit(() -> answer(request, replies))));
            }
        }
    }

    /** Interrupts the calls, and gives them a moment to remove their unfinished files. */
    void stop() {
        threads.shutdownNow();
        try {
            threads.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void answer(Request request, Replies replies) {
        try {
            try {
                run(request, replies);
            } catch (RuntimeException | Error failure) {
                replies.send(ErrorReply.of(failure));
            }
        } catch (IOException | InterruptedException e) {
            // Python has ended, or has cancelled the call. Nobody waits for a reply.
        }
    }

    private void run(Request request, Replies replies) throws IOException, InterruptedException {
        if (request.operation().equals("open")) {
            operations = new Operations(Cli.parse(new ClipperOptions(), request.options()));
            replies.sendDone();
        } else {
            Objects.requireNonNull(operations, "the first request must be 'open'")
                    .run(request, replies);
        }
    }
}
