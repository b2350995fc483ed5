package io.orcaclip.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final Stderr terminal = new Stderr(written);
    private final AtomicLong clock = new AtomicLong();
    private final ProgressBar bar = new ProgressBar("lab", terminal, clock::get);

    @Test
    void showsTheShareDoneAndTheTimeLeft() {
        after(60, 0.125);
        after(5, 0.25);
        assertThat(screen()).isEqualTo("lab [######------------------] 25%, 30 s left");
        after(445, 0.5);
        assertThat(screen()).isEqualTo("lab [############------------] 50%, 10 min left");
    }

    @Test
    void neverMovesBackOrPastTheEnd() {
        after(1, 7);
        after(1, Double.NaN);
        after(1, 0.1);
        assertThat(screen()).isEqualTo("lab [########################] 100%");
    }

    @Test
    void givesWayToAMessageAndLeavesNothingBehind() throws IOException {
        after(1, 0.5);
        terminal.write("warning\n".getBytes(UTF_8));
        after(1, 0.6);
        bar.close();
        after(1, 0.7);
        assertThat(screen()).isEqualTo("warning");
    }

    private void after(int seconds, double fraction) {
        clock.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
        bar.update(fraction);
    }

    /** What a terminal would show: text after a carriage return overwrites the line. */
    private String screen() {
        var screen = new StringBuilder();
        for (String line : written.toString(UTF_8).split("\n", -1)) {
            var shown = new StringBuilder();
            for (String stroke : line.split("\r", -1)) {
                shown.replace(0, stroke.length(), stroke);
            }
            screen.append(shown.toString().stripTrailing()).append('\n');
        }
        return screen.toString().strip();
    }
}
